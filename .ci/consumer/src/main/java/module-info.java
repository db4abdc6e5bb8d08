/** A module of a user of the library. */
module example {
    requires dev.bootfit;
}
