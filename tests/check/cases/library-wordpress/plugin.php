<?php
function dies(int $id) { $post = get_post($id); if (!$post) { wp_die('gone'); } return $post->post_title; }
function answers(int $id) { $post = get_post($id); $post or wp_send_json_error(); return $post->post_title; }
function asks(int $id) { $post = get_post($id); if (!$post) { wp_nonce_ays('edit'); } return $post->post_title; }
function untested(int $id) { return get_post($id)->post_title; } // expect: null-dereference
function command(?WP_Post $post) { if (!$post) { WP_CLI::error('gone'); } return $post->post_title; }
function goesOn(?WP_Post $post) { if (!$post) { WP_CLI::error('gone', false); } return $post->post_title; } // expect: null-dereference
function failure(?WP_Error $error) { return is_wp_error($error) ? $error->get_error_message() : ''; }
function queries(wpdb $db)
{
    echo strlen($db->prepare('SELECT %d', 1)), count($db->get_results('SELECT 1'));
    echo $db->get_row('SELECT 1')->id; // expect: null-dereference
}
function host(string $url) { return count(wp_parse_url($url)) + strlen(wp_parse_url($url, PHP_URL_HOST)); } // expect: null-argument
function fromGlobal() { global $wpdb; return $wpdb->get_row('SELECT 1')->id; } // expect: null-dereference
function fromOtherGlobal() { global $db; return $db->get_row('SELECT 1')->id; }
function parameter(WP_REST_Request $request) { return $request->has_param('q') ? strlen($request->get_param('q')) : 0; }
