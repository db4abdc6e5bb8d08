# Turns R's values into a request, and the answer's status into R's errors.

repeated <- c("model", "derive", "where", "define", "error", "statistic", "tie")
spellings <- c(ifelse = "if", pnorm = "normal_cdf", pmin = "min", pmax = "max")
ours <- c(
  lower = "bound", upper = "bound", weights = "sy", subset = "where"
)
operators <- c(
  "+" = "+", "-" = "-", "*" = "*", "/" = "/", "^" = "^", "<" = "<", ">" = ">",
  "<=" = "<=", ">=" = ">=", "==" = "==", "!=" = "!=", "&" = "and", "|" = "or"
)

# The shortest text that gives the same number.
as_text <- function(value) {
  if (!is.numeric(value)) {
    return(as.character(value))
  }
  short <- sprintf("%.15g", value)
  ifelse(as.numeric(short) == value, short, sprintf("%.17g", value))
}

# One side of a formula, in bootfit's grammar.
spell <- function(term) {
  if (is.name(term)) {
    name <- as.character(term)
    is_plain <- grepl("^[[:alpha:]_][[:alnum:]_]*$", name)
    return(if (is_plain) name else paste0("`", name, "`"))
  }
  if (!is.call(term)) {
    return(if (is.character(term)) dQuote(term, FALSE) else as_text(term))
  }
  spell_call(deparse1(term[[1]], backtick = FALSE), as.list(term)[-1])
}

spell_call <- function(name, terms) {
  if (any(nzchar(names(terms)))) {
    fail(
      "bootfit_input_error",
      "give the arguments of ", name, " by their place, with no names"
    )
  }
  if (name == "[" || startsWith(name, "SS")) {
    fail(
      "bootfit_input_error",
      "a formula cannot use ", name, "; write the model out, and give sets ",
      "and each for parameters that differ between groups"
    )
  }
  parts <- vapply(terms, spell, "")
  if (name %in% names(operators)) {
    if (length(parts) == 1) {
      return(paste0(name, parts))
    }
    return(paste(parts[1], operators[[name]], parts[2]))
  }
  inner <- paste0("(", paste(parts, collapse = ", "), ")")
  if (name %in% names(spellings)) name <- spellings[[name]]
  switch(name,
    "(" = ,
    I = inner,
    "!" = paste0("(not", inner, ")"),
    plogis = paste0("(1/(1 + exp(-", inner, ")))"),
    paste0(name, inner)
  )
}

model_text <- function(model) {
  if (!inherits(model, "formula")) {
    return(model)
  }
  paste(vapply(as.list(model)[-1], spell, ""), collapse = " = ")
}

item <- function(option, value) {
  if (option %in% c("bound", "x_range", "y_range") && is.numeric(value)) {
    return(paste(ifelse(is.finite(value), as_text(value), ""), collapse = ".."))
  }
  paste(as_text(value), collapse = if (option == "constrain") "+-" else ",")
}

option_words <- function(option, value) {
  flag <- paste0("--", gsub("_", "-", option))
  if (is.null(value) || is.logical(value)) {
    return(if (isTRUE(value)) flag)
  }
  if (!is.list(value) && is.null(names(value)) && !option %in% repeated) {
    value <- list(value)
  }
  items <- vapply(value, item, "", option = option)
  if (!is.null(names(value))) items <- paste0(names(value), "=", items)
  paste0(flag, "=", items)
}

new_request <- function(command, data, options, operands = character()) {
  if (length(options) > sum(nzchar(names(options)))) {
    fail("bootfit_input_error", "every option needs its name, as in sy = 2")
  }
  request <- list(command = command, arrays = list(), tables = list())
  if (is.list(data)) {
    for (role in intersect(c("sx", "sy", "rho", "trials"), names(options))) {
      if (is.numeric(options[[role]]) && length(options[[role]]) > 1) {
        data[[paste("given", role)]] <- options[[role]]
        options[[role]] <- paste("given", role)
      }
    }
    request <- with_table(request, "the data", data)
    data <- "the data"
  }
  if (is.matrix(options[["covariance"]])) {
    columns <- as.data.frame(unname(options[["covariance"]]))
    request <- with_table(request, "the covariance", columns)
    options[["covariance"]] <- "the covariance"
  }
  for (name in names(Filter(is.list, options[["table"]]))) {
    label <- paste("the table", name)
    request <- with_table(request, label, options[["table"]][[name]])
    options[["table"]][[name]] <- label
  }
  words <- unlist(Map(option_words, names(options), options), use.names = FALSE)
  request$words <- c(words, "--", if (length(data)) path.expand(data), operands)
  request
}

with_table <- function(request, name, data) {
  data <- as.list(data)
  columns <- list()
  for (k in seq_along(data)) {
    column <- list(name = names(data)[k])
    if (is.numeric(data[[k]]) || is.logical(data[[k]])) {
      column$array <- length(request$arrays)
      request$arrays <- c(request$arrays, list(as.double(data[[k]])))
    } else {
      column$labels <- I(ifelse(is.na(data[[k]]), "", as.character(data[[k]])))
    }
    columns[[k]] <- column
  }
  request$tables[[name]] <- columns
  request
}

# A message of the command line on one line, with its options as arguments.
plain <- function(message) {
  text <- gsub("\n  (?=\\S)", " ", message, perl = TRUE)
  text <- trimws(gsub("(?m)^bootfit: |\nSee 'bootfit.*", "", text, perl = TRUE))
  if (startsWith(text, "Unknown option")) {
    name <- gsub("-", "_", sub("^[^']*'--([[:alnum:].-]+).*", "\\1", text))
    cure <- if (name %in% names(ours)) ours[[name]] else "one of the command's"
    return(paste0("there is no option ", name, "; use ", cure))
  }
  flags <- gregexpr("(?<![\\w-])--[a-z][a-z-]*", text, perl = TRUE)
  regmatches(text, flags) <- lapply(regmatches(text, flags), function(flag) {
    paste(gsub("-", "_", substring(flag, 3)), "=")
  })
  text
}

send <- function(request, ..., head = list()) {
  head$words <- I(c(request$command, ..., request$words))
  if (length(request$tables) > 0) head$tables <- request$tables
  checked(ask(head, request$arrays))
}

# An answer with no trustworthy fit is returned if it has a result.
checked <- function(answer) {
  if (answer$status == 0 || (answer$status == 3 && nzchar(answer$out))) {
    return(answer)
  }
  kind <- switch(as.character(answer$status),
    "2" = "input",
    "3" = "fit",
    "engine"
  )
  fail(paste0("bootfit_", kind, "_error"), plain(answer$err))
}
