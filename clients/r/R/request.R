# Turns R's values into a request, and the answer's status into R's errors.

of_rows <- c("sx", "sy", "rho", "trials")
formulas <- c("model", "derive", "where", "define", "error", "statistic")
ours <- c(
  lower = "bound", upper = "bound", formula = "model",
  weights = "sy = 1 / sqrt(w) with scale_errors = TRUE",
  subset = "where, as in where = \"x > 2\""
)

refuse_options <- function(names) {
  for (name in names) {
    fail(
      "bootfit_input_error",
      "there is no option ", name, "; use ", ours[[name]]
    )
  }
}

# The shortest text that gives the same number.
as_text <- function(value) {
  if (!is.numeric(value)) {
    return(as.character(value))
  }
  short <- sprintf("%.15g", value)
  ifelse(as.numeric(short) == value, short, sprintf("%.17g", value))
}

item <- function(option, value) {
  if (option %in% c("bound", "x_range", "y_range") && is.numeric(value)) {
    return(paste(ifelse(is.finite(value), as_text(value), ""), collapse = ".."))
  }
  paste(as_text(value), collapse = if (option == "constrain") "+-" else ",")
}

refuse_unless_text <- function(option, value) {
  if (is.function(value) || (is.logical(value) && length(value) > 1)) {
    fail("bootfit_input_error", option, " takes text, such as a formula")
  }
}

option_words <- function(option, value) {
  flag <- paste0("--", gsub("_", "-", option))
  is_repeated <- option %in% c(formulas, "tie", "input")
  refuse_unless_text(option, value)
  if (is.null(value) || is.logical(value)) {
    return(if (isTRUE(value)) flag)
  }
  if (!is.list(value) && is.null(names(value)) && !is_repeated) {
    value <- list(value)
  }
  items <- vapply(value, item, "", option = option)
  if (!is.null(names(value))) items <- paste0(names(value), "=", items)
  paste0(flag, "=", items)
}

is_column <- function(value) {
  is.numeric(value) && length(value) > 1
}

new_request <- function(command, data, options, operands = character()) {
  if (length(options) > sum(nzchar(names(options)))) {
    fail("bootfit_input_error", "every option needs its name, as in sy = 2")
  }
  request <- list(command = command, arrays = list(), tables = list())
  if (is.matrix(data)) data <- as.data.frame(data)
  if (is.numeric(data)) data <- list(v = data)
  for (role in names(Filter(is_column, options[names(options) %in% of_rows]))) {
    if (!is.list(data)) {
      fail("bootfit_input_error", "with a file, ", role, " names its column")
    }
    data[[paste("given", role)]] <- options[[role]]
    options[[role]] <- paste("given", role)
  }
  if (is.list(data)) {
    texts <- names(options) %in% formulas & vapply(options, is.character, TRUE)
    options[texts] <- lapply(options[texts], with_backticks, names(data))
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

# An option, with any value: one in quotes, or one word that ends its clause or
# has a digit or a sign in it.
option_in_text <- paste0(
  "(?<![\\w-])--[a-z][a-z-]*( '[^']*'| (?!too\\b|instead\\b|alone\\b)",
  "([\\w-]+(?=$|[,;.](\\s|$))|[^\\s,;]*[\\d=%](\\S*[^\\s,;.])?(\\.\\.)?))?"
)

as_argument <- function(words) {
  name <- gsub("-", "_", sub("^--(\\S+).*", "\\1", words))
  value <- gsub("^\\S+ ?'?|'$", "", words)
  is_bare <- grepl("^-?[0-9.]*$", value)
  trimws(paste(name, "=", ifelse(is_bare, value, dQuote(value, FALSE))))
}

# A message of the command line on one line, with its options as arguments.
plain <- function(message) {
  text <- gsub("\n  (?=\\S)", " ", message, perl = TRUE)
  text <- trimws(gsub("(?m)^bootfit: |\nSee 'bootfit.*", "", text, perl = TRUE))
  if (startsWith(text, "Unknown option")) {
    name <- gsub("-", "_", sub("^[^']*'--([[:alnum:].-]+).*", "\\1", text))
    return(paste0("there is no option ", name, "; see the manual"))
  }
  found <- gregexpr(option_in_text, text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), as_argument)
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
