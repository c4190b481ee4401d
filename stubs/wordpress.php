<?php
// WordPress.
// @qmark-requires WP_Post

/** @return never */
function wp_die() {}

/** @return never */
function wp_send_json() {}

/** @return never */
function wp_send_json_error() {}

/** @return never */
function wp_send_json_success() {}
