library(testthat)
library(bootfit)

test_check("bootfit")
