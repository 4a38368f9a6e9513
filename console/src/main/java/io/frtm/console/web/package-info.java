/** The console's pages and its JSON routes. */
@NullMarked
package io.frtm.console.web;

import org.jspecify.annotations.NullMarked;
