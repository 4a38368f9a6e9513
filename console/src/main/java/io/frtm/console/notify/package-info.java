/** Sends alarms to webhooks, chats and Alertmanager. */
@NullMarked
package io.frtm.console.notify;

import org.jspecify.annotations.NullMarked;
