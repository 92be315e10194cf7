package dev.tontine.engine.auction;

/** Some shares that an auction may trade at a limit or better. */
interface Interest {
    long limit();

    long qty();
}
