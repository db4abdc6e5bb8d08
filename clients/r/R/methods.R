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

# Of groups, a matrix with a row for each.
coef.bootfit <- function(object, ...) {
  if (!is.null(object$json$groups)) {
    rows <- as.data.frame(object)
    fitted <- rows[!is.na(rows$name), ]
    in_order <- function(labels, all) factor(labels, unique(all))
    places <- list(
      in_order(fitted$group, rows$group), in_order(fitted$name, fitted$name)
    )
    return(tapply(fitted$estimate, places, identity))
  }
  found <- quantities(object, c("parameters", "statistics", "outputs"))
  vapply(found, function(one) number(one$estimate), 0)
}

vcov.bootfit <- function(object, ...) {
  names <- names(quantities(object, c("parameters", "outputs")))
  entries <- vapply(do.call(c, object$json$covariance), number, 0)
  matrix(entries, length(names), dimnames = list(names, names))
}

confint.bootfit <- function(object, parm, level = object$json$level,
                            kind = "recommended", ...) {
  keys <- c("parameters", "derived", "statistics", "outputs")
  if (missing(kind) && !is.null(object$json$outputs)) kind <- "symmetric"
  has_kind <- function(one) kind %in% names(one$intervals)
  is_known <- any(vapply(quantities(object, keys), has_kind, TRUE))
  if (level != object$json$level || !is_known) {
    asked <- if (is.null(object$json$outputs)) kind
    object <- again(object, level = level, interval = asked)
  }
  found <- t(vapply(quantities(object, keys), limits, c(0, 0), kind = kind))
  colnames(found) <- paste(signif(50 + c(-50, 50) * level, 4), "%")
  if (missing(parm)) found else found[parm, , drop = FALSE]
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
    kinds <- names(one$intervals)
    ends <- limits(one, c(intersect("recommended", kinds), kinds, "none")[1])
    c(
      estimate = number(one$estimate), error = number(one$standardError),
      lower = ends[1], upper = ends[2]
    )
  }, numeric(4))), ...)
  used <- unlist(x$json$columns)
  used <- ifelse(used == names(used), used, paste(names(used), "=", used))
  if (length(used) > 0) cat("Columns:", paste(used, collapse = ", "), "\n")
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
