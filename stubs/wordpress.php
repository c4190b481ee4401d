<?php
// WordPress and WP-CLI.
// @qmark-requires WP_Post

// These end the request through a handler that a filter chooses, so no body shows it.

/** @return never */
function wp_die() {}

/** @return never */
function wp_send_json() {}

/** @return never */
function wp_send_json_error() {}

/** @return never */
function wp_send_json_success() {}

/** @return never */
function wp_nonce_ays() {}

/** @return never */
function dead_db() {}

class WP_CLI
{
    /** @return ($exit is false ? void : never) */
    function error($message, $exit) {}
    /** @return never */
    function halt() {}
}

/** @phpstan-assert-if-true WP_Error $thing */
function is_wp_error($thing) {}

// Look-ups that find nothing in the ordinary course of things.

/**
 * @return (func_num_args() is 1 ? array|false : array|string|int|false|null)
 * @qmark-null-expected a URL may lack this part
 */
function wp_parse_url() {}

/** @qmark-null-expected no page may have this path */
function get_page_by_path() {}

/** @qmark-null-expected no page may have this title */
function get_page_by_title() {}

/** @qmark-null-expected the theme may have no such template */
function get_block_template() {}

/** @qmark-null-rare only a user who may not edit the post gets no link */
function get_edit_post_link() {}

/** @qmark-null-rare only a user who may not edit the term gets no link */
function get_edit_term_link() {}

/** @qmark-null-rare only a user who may not edit the comment gets no link */
function get_edit_comment_link() {}

class WP_REST_Request
{
    /** @phpstan-assert-if-true !=null $this->get_param($key) */
    function has_param($key) {}
}

class wpdb
{
    /**
     * It gives null only for an empty query or an unknown output format.
     * @psalm-ignore-nullable-return
     */
    function get_results() {}
    /**
     * It gives null only for a query that is null or has a wrong placeholder.
     * @return string
     */
    function prepare() {}
    /**
     * It gives null only if preg_replace() fails.
     * @psalm-ignore-nullable-return
     */
    function db_version() {}
}

// Look-ups of what is registered before a plugin's code runs.

/** @qmark-null-rare an admin page has a screen once `current_screen` has fired */
function get_current_screen() {}

/** @qmark-null-rare only a post type that is not registered has no object */
function get_post_type_object() {}

/** @qmark-null-rare only a status that is not registered has no object */
function get_post_status_object() {}

/** @qmark-null-rare a multisite installation always has a network */
function get_network() {}

/** @qmark-null-rare a post in the loop has an author */
function get_the_author() {}
