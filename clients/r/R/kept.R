# Comes back to a result for more of it. The process keeps the last few.

# R's own random numbers are the user's, and are left alone.
new_key <- function() {
  paste(Sys.getpid(), basename(tempfile()))
}

refuse_change <- function() {
  fail(
    "bootfit_input_error",
    "a file has changed since this result was made; make it anew"
  )
}

repeated_json <- function(request, ..., head = list()) {
  head[["repeat"]] <- TRUE
  jsonlite::parse_json(send(request, "--json", ..., head = head)$out)
}

# What output options give. An older result is made again, and must be the same.
more <- function(object, words = character()) {
  fetch <- function() {
    ask(list(result = object$kept$key, words = I(words)), list())
  }
  answer <- fetch()
  if (!is.null(answer$gone)) {
    key <- new_key()
    json <- repeated_json(object$request, head = list(key = key))
    json$run <- object$json$run
    if (!identical(json, object$json)) refuse_change()
    object$kept$key <- key
    answer <- fetch()
  }
  checked(answer)
}

written <- function(object, option, ending, read) {
  file <- tempfile(fileext = ending)
  on.exit(unlink(file))
  more(object, c("--quiet", paste0(option, "=", file)))
  read(file)
}

# The result with other values for some options that change no estimate.
again <- function(object, ...) {
  options <- list(...)
  flags <- sub("=.*", "", object$request$words)
  request <- object$request
  request$words <- request$words[!flags %in% paste0("--", names(options))]
  words <- unlist(Map(option_words, names(options), options), use.names = FALSE)
  before <- coef(object)
  object$json <- repeated_json(request, words)
  if (!isTRUE(all.equal(coef(object), before))) refuse_change()
  object
}
