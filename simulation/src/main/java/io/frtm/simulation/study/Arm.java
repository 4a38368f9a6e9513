package io.frtm.simulation.study;

import io.frtm.core.settings.Method;

/** One method in one cell of a study, with one size of training set. */
record Arm(String cell, int train, Method method) {}
