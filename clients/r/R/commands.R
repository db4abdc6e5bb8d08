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
  for (text in warnings) {
    warning(warningCondition(plain(text), class = "bootfit_warning"))
  }
  found <- list(json = json, request = request, kept = kept)
  structure(found, class = "bootfit")
}

fit <- function(model, data, ...) {
  run("fit", data, list(model = model_text(model), ...))
}

validate <- function(model, data, ...) {
  run("validate", data, list(model = model_text(model), ...))
}

compare <- function(model, data, ...) {
  run("compare", data, list(model = model_text(model), ...))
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
