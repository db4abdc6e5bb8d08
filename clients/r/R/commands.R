# The commands. Further arguments are their options, with _ for -.

run <- function(command, data, options, operands = character()) {
  request <- new_request(command, data, options, operands)
  kept <- new.env()
  kept$key <- new_key()
  answer <- send(request, "--json", head = list(key = kept$key))
  json <- jsonlite::parse_json(answer$out)
  warnings <- as.character(json$warnings)
  if (answer$status != 0) {
    if (!any(c("groups", "models") %in% names(json))) {
      fail("bootfit_fit_error", plain(answer$err))
    }
    failure <- sub("(?s).*bootfit: ", "", answer$err, perl = TRUE)
    warnings <- c(warnings, failure)
  }
  for (text in warnings) warn(plain(text))
  found <- list(json = json, request = request, kept = kept)
  structure(found, class = "bootfit")
}

# The arguments, of which those that belong to the rows may name columns.
arguments <- function(data, caller, ...) {
  terms <- as.list(substitute(list(...)))[-1]
  refuse_options(intersect(names(terms), names(ours)))
  options <- stats::setNames(vector("list", length(terms)), names(terms))
  for (k in seq_along(terms)) {
    is_of_rows <- isTRUE(names(terms)[k] %in% of_rows) &&
      any(all.vars(terms[[k]]) %in% names(data))
    value <- if (is_of_rows) try(eval(terms[[k]], data, caller), silent = TRUE)
    is_found <- is_of_rows && !inherits(value, "try-error")
    options[k] <- list(if (is_found) value else ...elt(k))
  }
  options
}

of_model <- function(command, model, data, options) {
  warn_of_constants(model, data, options)
  run(command, data, c(list(model = model_text(model)), options))
}

fit <- function(model, data, start = NULL, ...) {
  options <- c(list(start = start), arguments(data, parent.frame(), ...))
  found <- of_model("fit", model, data, options)
  found$call <- match.call()
  found$formula <- if (inherits(model, "formula")) model
  found
}

validate <- function(model, data, ...) {
  of_model("validate", model, data, arguments(data, parent.frame(), ...))
}

compare <- function(model, data, ...) {
  of_model("compare", model, data, arguments(data, parent.frame(), ...))
}

boot <- function(data, statistic, ...) {
  run("boot", data, list(statistic = statistic, ...))
}

study <- function(file, ...) {
  run("study", file, list(...))
}

propagate <- function(formulas, ...) {
  run("propagate", NULL, list(...), formulas)
}
