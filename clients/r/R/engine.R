# The child process, and the messages to and from it.

protocol <- 1
engine <- new.env()
needs_java <- paste(
  "bootfit needs Java 17 or later; install it",
  "(Debian: default-jre-headless; conda: openjdk) or set JAVA_HOME"
)

fail <- function(class, ...) {
  stop(errorCondition(paste0(...), class = class))
}

warn <- function(...) {
  warning(warningCondition(paste0(...), class = "bootfit_warning"))
}

java_command <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- Sys.which(if (nzchar(home)) file.path(home, "bin/java") else "java")
  if (!nzchar(java)) fail("bootfit_engine_error", needs_java)
  own <- scan(text = Sys.getenv("BOOTFIT_OPTS"), what = "", quiet = TRUE)
  others <- c("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
  folder <- system.file("java", package = "bootfit")
  c(
    unname(java),
    # Java refuses to start with two collectors.
    if (!any(grepl("Use\\w+GC", c(own, Sys.getenv(others))))) {
      "-XX:+UseSerialGC"
    },
    "-XX:MaxRAMPercentage=50", "-XX:-UsePerfData", "-Xlog:disable",
    paste0("@", file.path(folder, "jvm.options")), own,
    "-jar", file.path(folder, "bootfit.jar"), "serve"
  )
}

start_engine <- function() {
  command <- java_command()
  engine$log <- tempfile()
  engine$owner <- Sys.getpid()
  engine$folder <- getwd()
  engine$child <- processx::process$new(
    command[1], command[-1],
    stdin = "|", stdout = "|", stderr = engine$log, encoding = "UTF-8",
    env = c("current", LC_ALL = "C.UTF-8")
  )
  if (!isTRUE(read_head()$protocol == protocol)) {
    fail("bootfit_engine_error", "the jar is of another version; reinstall")
  }
}

end_engine <- function() {
  if (!is.null(engine$child)) engine$child$kill()
  engine$child <- NULL
}

engine_ended <- function() {
  said <- paste(utils::tail(readLines(engine$log), 5), collapse = " ")
  too_old <- grepl("UnsupportedClassVersionError|Unrecognized option", said)
  ended <- "bootfit's Java process ended, and the next call starts another"
  fail("bootfit_engine_error", if (too_old) needs_java else ended, ". ", said)
}

read_head <- function() {
  repeat {
    line <- engine$child$read_output_lines(1)
    if (length(line) == 1) {
      return(jsonlite::parse_json(line))
    }
    if (!engine$child$is_incomplete_output()) engine_ended()
    engine$child$poll_io(200)
  }
}

write_message <- function(head, arrays = list()) {
  head$arrays <- I(lengths(arrays))
  line <- enc2utf8(paste0(jsonlite::toJSON(head, auto_unbox = TRUE), "\n"))
  numbers <- as.double(unlist(arrays))
  bytes <- c(charToRaw(line), writeBin(numbers, raw(), endian = "little"))
  # What the pipe cannot take at once is handed back, as a copy.
  for (from in seq(1, length(bytes), by = 65536)) {
    left <- bytes[from:min(length(bytes), from + 65535)]
    while (length(left) > 0) {
      left <- tryCatch(
        engine$child$write_input(left),
        error = function(e) engine_ended()
      )
    }
  }
}

# Waits for the answer, and shows the progress of a long run.
final_head <- function() {
  began <- Sys.time()
  bar <- NULL
  on.exit(if (!is.null(bar)) close(bar))
  repeat {
    head <- read_head()
    if (!is.null(head$status)) {
      return(head)
    }
    if (is.null(bar) && interactive() && Sys.time() > began + 2) {
      bar <- utils::txtProgressBar(style = 3, file = stderr())
    }
    if (!is.null(bar)) utils::setTxtProgressBar(bar, head$done / head$total)
  }
}

ask <- function(head, arrays) {
  if (!is.null(engine$child) && engine$owner != Sys.getpid()) {
    # It is the parent's, and is kept so that no finalizer ends it.
    engine$inherited <- c(engine$inherited, engine$child)
    engine$child <- NULL
  }
  in_step <- FALSE
  on.exit(if (!in_step) end_engine())
  # Java cannot change its folder, in which relative paths are read. A kept
  # result reads none.
  is_usable <- !is.null(engine$child) && engine$child$is_alive() &&
    (!is.null(head$result) || engine$folder == getwd())
  if (!is_usable) {
    end_engine()
    start_engine()
  }
  write_message(head, arrays)
  answer <- withCallingHandlers(final_head(), interrupt = function(signal) {
    write_message(list(cancel = TRUE))
    final_head()
    in_step <<- TRUE
  })
  in_step <- TRUE
  answer
}
