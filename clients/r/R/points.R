# The generics that give a number for each point, or sum those up.

entry <- function(object, key) {
  if (is.null(object$json[[key]])) {
    fail(
      "bootfit_input_error", "this result has no ", key,
      "; that needs one fit, and numbers for each point need 10,000 or fewer"
    )
  }
  vapply(as.list(object$json[[key]]), number, 0)
}

# A number for each point, named by its row. Sets are put back in rows' order.
by_row <- function(object, key) {
  values <- entry(object, key)
  rows <- entry(object, "lines")
  names(values) <- rows
  if (anyDuplicated(rows)) values else values[order(rows)]
}

# Successes are given as proportions, as glm and predict give them.
per_trial <- function(object, key) {
  trials <- if (is.null(object$json$trials)) 1 else by_row(object, "trials")
  by_row(object, key) / trials
}

fitted.bootfit <- function(object, ...) {
  per_trial(object, "fittedY")
}

residuals.bootfit <- function(object, type = "response", ...) {
  switch(match.arg(type, c("response", "normalised")),
    response = per_trial(object, "residuals"),
    normalised = by_row(object, "normalisedResiduals")
  )
}

nobs.bootfit <- function(object, ...) {
  entry(object, "n")
}

deviance.bootfit <- function(object, ...) {
  entry(object, if (is.null(object$json$deviance)) "chi2" else "deviance")
}

df.residual.bootfit <- function(object, ...) {
  entry(object, "dof")
}

predictor <- function(object, newdata) {
  used <- object$json$columns
  name <- as.character(used[setdiff(names(used), c("y", of_rows))])[1]
  if (!name %in% names(newdata)) {
    fail(
      "bootfit_input_error",
      "newdata needs a column ", name, ", or give its numbers as a vector"
    )
  }
  newdata[[name]]
}

# The quantities that are predicted at each x; NULL where that is NA.
predictions <- function(object, x, level, prefix) {
  at <- unique(x[!is.na(x)])
  found <- again(object, predict = at, level = level, interval = "recommended")
  found <- quantities(found, "derived")
  found <- found[startsWith(names(found), prefix)]
  if (length(found) != length(at)) {
    fail("bootfit_input_error", "this model has no such prediction")
  }
  unname(found[match(x, at)])
}

# nolint start: object_name_linter. The name se.fit is that of R's methods.
predict.bootfit <- function(object, newdata, interval = "none",
                            level = object$json$level, se.fit = FALSE, ...) {
  # nolint end
  interval <- match.arg(interval, c("none", "confidence", "prediction"))
  quantities(object, "parameters")
  if (missing(newdata)) {
    if (interval == "none" && !se.fit) {
      return(fitted(object))
    }
    newdata <- by_row(object, "fittedX")
  }
  x <- if (is.list(newdata)) predictor(object, newdata) else unname(newdata)
  prefix <- if (interval == "prediction") "new_y(" else "y("
  found <- predictions(object, x, level, prefix)
  values <- vapply(found, function(one) number(one$estimate), 0)
  if (interval != "none") {
    ends <- vapply(found, limits, c(0, 0))
    values <- cbind(fit = values, lwr = ends[1, ], upr = ends[2, ])
  }
  errors <- vapply(found, function(one) number(one$standardError), 0)
  if (se.fit) list(fit = values, se.fit = errors) else values
}
