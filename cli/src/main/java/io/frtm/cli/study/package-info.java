/** Reruns the paper's simulation study and its penicillin study. */
@NullMarked
package io.frtm.cli.study;

import org.jspecify.annotations.NullMarked;
