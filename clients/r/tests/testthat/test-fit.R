treated <- Puromycin[Puromycin$state == "treated", ]
saturation <- rate ~ top * conc / (half + conc)
quick <- function(...) {
  suppressWarnings(bootfit::fit(..., replicates = 500))
}

test_that("a fit and its generics agree with nls", {
  found <- quick(saturation, treated)
  expected <- nls(saturation, treated, c(top = 200, half = 0.05))
  expect_equal(coef(found), coef(expected), tolerance = 1e-4)
  expect_equal(vcov(found), vcov(expected), tolerance = 1e-3)
  at <- data.frame(conc = c(0.5, 0.1, 0.5))
  expect_equal(predict(found, at), c(predict(expected, at)), tolerance = 1e-4)
  expect_equal(unname(predict(found)), c(fitted(expected)), tolerance = 1e-4)
  expect_equal(unname(resid(found)), c(resid(expected)), tolerance = 1e-3)
  expect_equal(dim(bootfit::samples(found)), c(500, 2))
  expect_equal(deviance(found), deviance(expected), tolerance = 1e-6)
  expect_equal(
    coef(summary(found)), coef(summary(expected))[, 1:2],
    tolerance = 1e-3
  )
  half <- qt(0.95, 10) * sqrt(vcov(expected)[1, 1])
  expect_equal(
    c(confint(found, "top", 0.9, kind = "covariance")),
    coef(expected)[["top"]] + c(-half, half),
    tolerance = 1e-4
  )
  expect_equal(as.data.frame(found)$estimate, unname(coef(found)))
  expect_output(print(summary(found)), "converged")
  expect_output(print(found), "half")
  grDevices::pdf(NULL)
  expect_identical(plot(found), found)
  grDevices::dev.off()
})

test_that("a data frame gives the bits of its file", {
  file <- tempfile(fileext = ".csv")
  write.csv(treated, file, row.names = FALSE)
  expect_identical(
    quick(saturation, treated)$json$parameters,
    quick(saturation, file)$json$parameters
  )
})

test_that("fitted values keep the order of the rows", {
  mixed <- Puromycin[order(Puromycin$conc), ]
  found <- quick(saturation, mixed, sets = "state", each = "top")
  expect_equal(unname(fitted(found) + residuals(found)), mixed$rate)
})

test_that("a forgotten result is made again, but not from a changed file", {
  file <- tempfile(fileext = ".csv")
  write.csv(treated, file, row.names = FALSE)
  found <- quick(saturation, file)
  expected <- as.data.frame(found)
  bootfit:::end_engine()
  expect_identical(as.data.frame(found), expected)
  write.csv(treated[-1, ], file, row.names = FALSE)
  expect_identical(as.data.frame(found), expected)
  expect_error(confint(found, level = 0.9), "has changed")
  bootfit:::end_engine()
  expect_error(as.data.frame(found), "has changed")
})

test_that("a covariance and a table may come from memory", {
  matrix <- 100 * 0.5^abs(outer(1:12, 1:12, "-"))
  design <- cbind(1, log(treated$conc))
  weighted <- t(design) %*% solve(matrix)
  found <- quick(rate ~ a + b * log(conc), treated, covariance = matrix)
  expected <- solve(weighted %*% design, weighted %*% treated$rate)
  expect_equal(unname(coef(found)), c(expected))
  line <- list(shape = data.frame(x = 0:3, y = 2 * 0:3))
  found <- quick(rate ~ a + b * shape(conc), treated, table = line)
  expect_equal(coef(found)[["b"]], coef(lm(rate ~ conc, treated))[[2]] / 2)
})

test_that("names and labels stay text", {
  labels <- c("007", "7", "-Mg", "None", "NA", "a,\"b\"")
  data <- data.frame(run = rep(labels, each = 12), conc = treated$conc)
  data[["Sepal.Rate (1/s)"]] <- treated$rate
  found <- quick(`Sepal.Rate (1/s)` ~ a + b * log(conc), data, by = "run")
  expect_identical(unique(as.data.frame(found)$group), labels)
  expect_identical(dimnames(coef(found)), list(labels, c("a", "b")))
})

test_that("R's own functions are spelled out", {
  found <- quick(am ~ plogis(a + b * wt), mtcars, trials = 1)
  expected <- glm(am ~ wt, binomial, mtcars)
  expect_equal(unname(coef(found)), unname(coef(expected)), tolerance = 1e-6)
  expect_equal(
    unname(residuals(found)), unname(residuals(expected, "response")),
    tolerance = 1e-5
  )
})

test_that("it is called as nls is", {
  start <- list(top = 200, half = 0.05)
  found <- suppressWarnings(
    bootfit::fit(saturation, treated, start, sy = sqrt(rate), resample = "none")
  )
  expected <- nls(saturation, treated, start, weights = 1 / rate)
  expect_equal(coef(found), coef(expected), tolerance = 1e-4)
  expect_output(print(found), "Columns: conc, y = rate, sy = given sy")
  expect_equal(
    coef(suppressWarnings(update(found, sy = NULL))),
    coef(nls(saturation, treated, start)),
    tolerance = 1e-4
  )
  expect_error(quick(saturation, treated, subset = conc > 1), "use where")
})

test_that("predictions have errors, gaps and bands at the data", {
  found <- quick(rate ~ a + b * log(conc, 10), treated, checks = "none")
  expected <- lm(rate ~ log10(conc), treated)
  at <- data.frame(conc = c(0.5, NA, 0.1))
  expect_equal(
    predict(found, at, se.fit = TRUE),
    lapply(predict(expected, at, se.fit = TRUE)[1:2], unname)
  )
  expect_equal(
    unname(predict(found, interval = "confidence")),
    unname(predict(expected, interval = "confidence")),
    tolerance = 1e-4
  )
})

test_that("proportions are on glm's scale", {
  data <- data.frame(x = 1:6, dead = c(1, 4, 9, 13, 18, 20), n = 20:25)
  found <- quick(dead ~ pnorm(x, mean = m, s), data, trials = "n")
  expected <- glm(cbind(dead, n - dead) ~ x, binomial("probit"), data)
  expect_equal(fitted(found), fitted(expected), tolerance = 1e-5)
  bell <- data.frame(x = 1:9, y = dnorm(1:9, 4, 2))
  found <- quick(y ~ dnorm(x, m, 1 + s), bell, sy = 0.01)
  expect_equal(coef(found), c(m = 4, s = 1), tolerance = 1e-6)
})

test_that("a constant of the workspace is doubted only among starts", {
  half <- 0.06
  own <- rate ~ top * conc / (half + conc)
  call <- function(...) bootfit::fit(own, treated, ..., checks = "none")
  expect_warning(call(list(top = 200), resample = "none"), "fix = list\\(half")
  expect_silent(call(resample = "none"))
  expect_silent(call(list(top = 200), fix = c(half = half), resample = "none"))
})

test_that("statistics take dotted names and vectors", {
  found <- suppressWarnings(bootfit::boot(iris, "mean(Sepal.Length)"))
  expect_equal(unname(coef(found)), mean(iris$Sepal.Length))
  found <- suppressWarnings(bootfit::boot(rivers, "median(v)"))
  expect_equal(unname(coef(found)), median(rivers))
  found <- bootfit::propagate("g=2*a", input = "a=1+-0.1")
  expect_equal(c(confint(found)), 2 + c(-0.392, 0.392), tolerance = 0.002)
})

test_that("faults and warnings are R's", {
  expect_error(
    quick(saturation, treated, estimator = "best"),
    class = "bootfit_input_error"
  )
  expect_error(quick(rate ~ a * b * conc, treated), class = "bootfit_fit_error")
  expect_error(quick(saturation, treated, lower = 0), "lower; use bound")
  expect_warning(
    bootfit::fit(saturation, treated, sy = 1, resample = "none"),
    class = "bootfit_warning"
  )
})

test_that("it outlives an interrupt, a fork and the end of its process", {
  skip_on_os("windows")
  estimate <- function(...) coef(quick(saturation, treated))
  expected <- estimate()
  child <- bootfit:::engine$child
  system(paste("(sleep 1; kill -INT", Sys.getpid(), ") &"))
  expect_true(tryCatch(
    bootfit::fit(saturation, treated, replicates = 3e8),
    interrupt = function(signal) TRUE
  ))
  forked <- parallel::mclapply(1:2, estimate, mc.cores = 2)
  expect_identical(forked, list(expected, expected))
  expect_identical(estimate(), expected)
  expect_identical(bootfit:::engine$child, child)
  child$kill()
  expect_identical(estimate(), expected)
})
