/** What the SDK shares with the cluster's nodes. It is no part of the SDK's API, and may change in any release. */
@NullMarked
package dev.tontine.client.internal;

import org.jspecify.annotations.NullMarked;
