/** Who may log in, and to do what. None of it is replicated: the log records only the outcome. */
@NullMarked
package dev.tontine.server.login;

import org.jspecify.annotations.NullMarked;
