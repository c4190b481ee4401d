<?php
// Laravel's classes. Eloquent needs more than tags can say: see src/index/models.

namespace Illuminate\Contracts\Auth;

interface Guard
{
    /**
     * @phpstan-assert-if-true !=null $this->user()
     * @phpstan-assert-if-true !=null $this->id()
     */
    public function check();

    /**
     * @phpstan-assert-if-false !=null $this->user()
     * @phpstan-assert-if-false !=null $this->id()
     */
    public function guest();

    /** @phpstan-assert-if-true !=null $this->user() */
    public function hasUser();

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public function user();

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public function id();
}

interface StatefulGuard
{
    /** @phpstan-assert-if-true !=null $this->user() */
    public function attempt();

    /** @phpstan-assert !null $this->user() */
    public function login();
}

namespace Illuminate\Auth;

/** @mixin \Illuminate\Contracts\Auth\StatefulGuard */
class AuthManager {}

namespace Illuminate\Support\Facades;

class Auth
{
    /**
     * @phpstan-assert-if-true !=null $this->user()
     * @phpstan-assert-if-true !=null $this->id()
     */
    public static function check() {}

    /**
     * @phpstan-assert-if-false !=null $this->user()
     * @phpstan-assert-if-false !=null $this->id()
     */
    public static function guest() {}

    /** @phpstan-assert-if-true !=null $this->user() */
    public static function hasUser() {}

    /**
     * @phpstan-assert-if-true !=null $this->user()
     * @return bool
     */
    public static function attempt() {}

    /** @phpstan-assert !null $this->user() */
    public static function login() {}

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public static function user() {}

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public static function id() {}
}

class Request
{
    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected the request may leave this parameter out
     */
    public static function query($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected a client need not send this header
     */
    public static function header($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected a client need not send this cookie
     */
    public static function cookie($key = null, $default = null) {}

    /**
     * @phpstan-assert-if-true !=null $this->query($key)
     * @return bool
     */
    public static function has($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->query($key)
     * @return bool
     */
    public static function filled($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->header($key)
     * @return bool
     */
    public static function hasHeader($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->cookie($key)
     * @return bool
     */
    public static function hasCookie($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->file($key)
     * @return bool
     */
    public static function hasFile($key) {}
}

class Cookie
{
    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected a client need not send this cookie
     */
    public static function get($key = null, $default = null) {}

    /** @phpstan-assert-if-true !=null $this->get($key) */
    public static function has($key) {}
}

class Storage
{
    /**
     * @phpstan-assert-if-true !=null $this->get($key)
     * @return bool
     */
    public static function exists($key) {}
}

namespace Illuminate\Contracts\Filesystem;

interface Filesystem
{
    /** @phpstan-assert-if-true !=null $this->get($path) */
    public function exists($path);
}

namespace Illuminate\Session;

class Store
{
    /** @phpstan-assert-if-true !=null $this->get($key) */
    public function has($key) {}
}

namespace Illuminate\Http;

class Request
{
    /** @return ($param is null ? \Illuminate\Routing\Route : mixed) */
    public function route($param = null) {}

    /** @return (func_num_args() is 1 ? string|array|null : mixed) */
    public function get() {}

    /** @return ($default is null ? string|null : string) */
    public function segment($index, $default = null) {}

    /** @qmark-null-rare a request over HTTP always has an address */
    public function ip() {}

    /** @qmark-null-expected a client need not send this header */
    public function userAgent() {}
}

namespace Illuminate\Http\Concerns;

trait InteractsWithFlashData
{
    /** @return mixed */
    public function old() {}
}

trait InteractsWithInput
{
    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected the request may leave this parameter out
     */
    public function query($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     */
    public function post($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected a client need not send this header
     */
    public function header($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     * @qmark-null-expected a client need not send this cookie
     */
    public function cookie($key = null, $default = null) {}

    /**
     * @template TDefault
     * @param TDefault $default
     * @return ($key is null ? array : string|array|TDefault)
     */
    public function server($key = null, $default = null) {}

    /** @return ($key is null ? array : \Illuminate\Http\UploadedFile|array|null) */
    public function file($key = null) {}

    /** @qmark-null-expected a client need not send a token */
    public function bearerToken() {}

    /**
     * @phpstan-assert-if-true !=null $this->query($key)
     * @phpstan-assert-if-true !=null $this->post($key)
     * @phpstan-assert-if-true !=null $this->get($key)
     * @phpstan-assert-if-true !=null $this->file($key)
     * @return bool
     */
    public function has($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->query($key)
     * @phpstan-assert-if-true !=null $this->post($key)
     * @phpstan-assert-if-true !=null $this->get($key)
     * @phpstan-assert-if-true !=null $this->date($key)
     * @return bool
     */
    public function filled($key) {}

    /** @phpstan-assert-if-true !=null $this->file($key) */
    public function hasFile($key) {}

    /** @phpstan-assert-if-true !=null $this->header($key) */
    public function hasHeader($key) {}

    /** @phpstan-assert-if-true !=null $this->cookie($key) */
    public function hasCookie($key) {}
}

namespace Illuminate\Console\Concerns;

// Whether an argument or an option may be missing is in the command's `$signature`.
trait InteractsWithIO
{
    /** @return mixed */
    public function argument() {}

    /** @return mixed */
    public function option() {}
}

namespace Illuminate\Database\Eloquent;

class Model
{
    /** @qmark-null-rare it is null only if the row was deleted in the meantime */
    public function fresh() {}

    /** @return mixed */
    public function getKey() {}

    /** @return mixed */
    public function getRouteKey() {}
}

trait SoftDeletes
{
    /** @phpstan-assert-if-true !=null $this->deleted_at */
    public function trashed() {}
}

namespace Illuminate\Database\Eloquent\Concerns;

// Whether an attribute may be null is in the schema. These bodies give null for any name.
trait HasAttributes
{
    /** @return mixed */
    public function getAttribute() {}

    /** @return mixed */
    public function getAttributeValue() {}

    /** @return mixed */
    public function getRelationValue() {}

    /** @return mixed */
    public function getOriginal() {}

    /** @return mixed */
    public function getRawOriginal() {}
}
