package io.frtm.simulation.study;

/** One method in one cell of a study, with one size of training set. */
record Arm(String cell, int train, Contender method) {}
