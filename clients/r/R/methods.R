# The usual generics.

number <- function(value, otherwise = NA_real_) {
  if (is.null(value)) otherwise else as.double(value)
}

named <- function(found) {
  stats::setNames(found, vapply(found, function(one) one$name, ""))
}

quantities <- function(object, keys) {
  found <- do.call(c, unname(object$json[keys]))
  if (length(found) == 0) {
    fail(
      "bootfit_input_error",
      "this result is not of one fit; use as.data.frame for its table"
    )
  }
  named(found)
}

# The JSON has null both for a limit that is open and for one that is withheld.
limits <- function(quantity, kind = "recommended") {
  found <- quantity$intervals[[kind]]
  codes <- vapply(found$notes, function(note) note$code, "")
  side <- if ("open" %in% codes) Inf else NA_real_
  c(number(found$lower, -side), number(found$upper, side))
}

coef.bootfit <- function(object, ...) {
  found <- quantities(object, c("parameters", "statistics", "outputs"))
  vapply(found, function(one) number(one$estimate), 0)
}

vcov.bootfit <- function(object, ...) {
  names <- names(quantities(object, "parameters"))
  entries <- vapply(do.call(c, object$json$covariance), number, 0)
  matrix(entries, length(names), dimnames = list(names, names))
}

confint.bootfit <- function(object, parm, level = object$json$level,
                            kind = "recommended", ...) {
  keys <- c("parameters", "derived", "statistics", "outputs")
  has_kind <- function(one) kind %in% names(one$intervals)
  is_known <- any(vapply(quantities(object, keys), has_kind, TRUE))
  if (level != object$json$level || !is_known) {
    object <- again(object, level = level, interval = kind)
  }
  found <- t(vapply(quantities(object, keys), limits, c(0, 0), kind = kind))
  colnames(found) <- paste(signif(50 + c(-50, 50) * level, 4), "%")
  if (missing(parm)) found else found[parm, , drop = FALSE]
}

predict.bootfit <- function(object, newdata, interval = "none",
                            level = object$json$level, ...) {
  interval <- match.arg(interval, c("none", "confidence", "prediction"))
  if (missing(newdata)) {
    if (interval == "none" && !is.null(object$json$fittedY)) {
      return(fitted(object))
    }
    fail("bootfit_input_error", "give the x to predict at as newdata")
  }
  x <- if (is.list(newdata)) predictor(object, newdata) else newdata
  found <- quantities(again(
    object,
    predict = unique(x), level = level, interval = "recommended"
  ), "derived")
  prefix <- if (interval == "prediction") "new_y(" else "y("
  found <- found[startsWith(names(found), prefix)][match(x, unique(x))]
  if (anyNA(names(found))) {
    fail("bootfit_input_error", "this model has no such prediction")
  }
  values <- vapply(unname(found), function(one) number(one$estimate), 0)
  if (interval == "none") {
    return(values)
  }
  ends <- vapply(unname(found), limits, c(0, 0))
  cbind(fit = values, lwr = ends[1, ], upr = ends[2, ])
}

entry <- function(object, key) {
  if (is.null(object$json[[key]])) {
    fail("bootfit_input_error", "this result has no ", key)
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

fitted.bootfit <- function(object, ...) {
  by_row(object, "fittedY")
}

residuals.bootfit <- function(object, type = "response", ...) {
  keys <- c(response = "residuals", normalised = "normalisedResiduals")
  by_row(object, keys[[match.arg(type, names(keys))]])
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
  roles <- setdiff(names(used), c("y", "sx", "sy", "rho", "trials"))
  name <- as.character(used[roles])[1]
  if (!name %in% names(newdata)) {
    fail("bootfit_input_error", "newdata needs the column ", name)
  }
  newdata[[name]]
}

as.data.frame.bootfit <- function(x, ...) {
  written(x, "--csv", ".csv", function(file) {
    table <- utils::read.csv(
      file,
      colClasses = "character", na.strings = "", encoding = "UTF-8"
    )
    is_label <- names(table) %in% c("group", "name")
    table[is_label] <- lapply(
      table[is_label], sub,
      pattern = "^'([-+=@])", replacement = "\\1"
    )
    table[!is_label] <- utils::type.convert(table[!is_label], as.is = TRUE)
    table
  })
}

samples <- function(object) {
  written(object, "--samples", ".csv", function(file) {
    utils::read.csv(file, check.names = FALSE, encoding = "UTF-8")
  })
}

summary.bootfit <- function(object, ...) {
  found <- list(text = more(object)$out)
  if (!is.null(object$json$parameters)) {
    found$coefficients <- cbind(
      Estimate = coef(object), "Std. Error" = sqrt(diag(vcov(object)))
    )
  }
  structure(found, class = "summary.bootfit")
}

print.summary.bootfit <- function(x, ...) {
  cat(x$text)
  invisible(x)
}

print.bootfit <- function(x, ...) {
  if (is.null(x$json$parameters) && is.null(x$json$statistics)) {
    print(summary(x))
    return(invisible(x))
  }
  found <- quantities(x, c("parameters", "derived", "statistics"))
  print(t(vapply(found, function(one) {
    ends <- limits(one, c(names(one$intervals), "recommended")[1])
    c(
      estimate = number(one$estimate), error = number(one$standardError),
      lower = ends[1], upper = ends[2]
    )
  }, numeric(4))), ...)
  bases <- unlist(lapply(found, function(one) one$intervals$recommended$basis))
  for (basis in unique(bases)) cat("Basis of the limits:", basis, "\n")
  invisible(x)
}

plot.bootfit <- function(x, ...) {
  picture <- written(x, "--plot", ".png", png::readPNG)
  before <- graphics::par(mar = rep(0, 4))
  on.exit(graphics::par(before))
  graphics::plot.new()
  graphics::plot.window(c(0, ncol(picture)), c(0, nrow(picture)), asp = 1)
  graphics::rasterImage(picture, 0, 0, ncol(picture), nrow(picture))
  invisible(x)
}
