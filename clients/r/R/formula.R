# Turns R's formulas into bootfit's.

spellings <- c(ifelse = "if", pmin = "min", pmax = "max")
# R's functions with R's arguments, as terms of those that bootfit has.
written_out <- list(
  pnorm = function(q, mean = 0, sd = 1) {
    bquote(normal_cdf((.(q) - (.(mean))) / (.(sd))))
  },
  dnorm = function(x, mean = 0, sd = 1) {
    bquote(exp(-((.(x) - (.(mean))) / (.(sd)))^2 / 2) / (.(sd)) / sqrt(2 * pi))
  },
  plogis = function(q, location = 0, scale = 1) {
    bquote(1 / (1 + exp(-(.(q) - (.(location))) / (.(scale)))))
  },
  log = function(x, base) bquote(ln(.(x)) / ln(.(base)))
)
operators <- c(
  "+" = "+", "-" = "-", "*" = "*", "/" = "/", "^" = "^", "<" = "<", ">" = ">",
  "<=" = "<=", ">=" = ">=", "==" = "==", "!=" = "!=", "&" = "and", "|" = "or"
)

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
  name <- deparse1(term[[1]], backtick = FALSE)
  terms <- as.list(term)[-1]
  is_natural_log <- name == "log" && length(terms) == 1
  if (!name %in% names(written_out) || is_natural_log) {
    return(spell_call(name, terms))
  }
  whole <- tryCatch(
    do.call(written_out[[name]], terms, quote = TRUE),
    error = function(e) fail("bootfit_input_error", name, ": ", e$message)
  )
  paste0("(", spell(whole), ")")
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
    paste0(name, inner)
  )
}

model_text <- function(model) {
  if (!inherits(model, "formula")) {
    return(model)
  }
  paste(vapply(as.list(model)[-1], spell, ""), collapse = " = ")
}

# Text in which the columns that have dots in their names stand in backticks.
with_backticks <- function(text, columns) {
  pattern <- "`[^`]*`|'[^']*'|\"[^\"]*\"|[[:alpha:]][[:alnum:]_.]*"
  found <- gregexpr(pattern, text)
  regmatches(text, found) <- lapply(regmatches(text, found), function(words) {
    is_dotted <- words %in% columns & grepl(".", words, fixed = TRUE)
    ifelse(is_dotted, paste0("`", words, "`"), words)
  })
  text
}

# With starts, nls takes any other name from the workspace. Here it is fitted.
warn_of_constants <- function(model, data, options) {
  started <- names(options[["start"]])
  if (!inherits(model, "formula") || !is.list(data) || is.null(started)) {
    return()
  }
  said <- c(started, names(options[["fix"]]), names(options[["bound"]]))
  for (name in setdiff(all.vars(model), c(names(data), said, "pi", "x", "y"))) {
    if (is.numeric(get0(name, environment(model)))) {
      warn(
        name, " is fitted as a parameter, though the workspace has it; give ",
        "fix = list(", name, " = ", name, ") to use that value, or a start"
      )
    }
  }
}
