\name{fit}
\alias{fit}
\alias{validate}
\alias{compare}
\alias{boot}
\alias{study}
\alias{propagate}
\alias{samples}
\title{Fits and Simulations}
\description{
Each function runs the command of its name in one child process, which is
started at the first call and kept. The numbers are those of the command line.
}
\usage{
fit(model, data, start = NULL, ...)
validate(model, data, ...)
compare(model, data, ...)
boot(data, statistic, ...)
study(file, ...)
propagate(formulas, ...)
samples(object)
}
\arguments{
\item{model}{A formula as for \code{nls}, or a model as text. It needs no starts.}
\item{data}{A data frame, a list of columns, the path of a file, or a vector,
which is the column \code{v}.}
\item{start}{Starts by name, for any of the parameters.}
\item{statistic}{Statistics as text, such as \code{"median(v)"}.}
\item{file}{The path of a study file.}
\item{formulas}{Formulas as text.}
\item{object}{A result.}
\item{...}{The command's options with \code{_} for \code{-}, such as
\code{sy = 2}, \code{sy = sqrt(y)} or \code{bound = list(k = c(0, Inf))}.}
}
\value{
An object with methods for \code{coef}, \code{vcov}, \code{confint},
\code{predict}, \code{fitted}, \code{residuals}, \code{deviance}, \code{nobs},
\code{summary}, \code{plot} and \code{as.data.frame}. Its
element \code{json} holds the whole result. \code{confint} gives the
recommended limits, or those of its argument \code{kind}.

\code{samples} gives a data frame of every replicate.

Errors have the class \code{bootfit_input_error}, \code{bootfit_fit_error} or
\code{bootfit_engine_error}, and warnings \code{bootfit_warning}.
}
\examples{
data <- data.frame(
  x = c(0, 1, 2, 3, 4, 6, 8, 10),
  y = c(110.9, 69.3, 47.8, 31.0, 25.1, 13.6, 12.9, 10.2)
)
r <- fit(y ~ a * exp(-k * x) + c, data, sy = 2)
confint(r)
}
