/** Mixed functional PCA: a batch so far as one vector, and its distance from the good ones. */
@NullMarked
package io.frtm.core.mfpca;

import org.jspecify.annotations.NullMarked;
