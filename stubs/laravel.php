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

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public static function user() {}

    /** @qmark-null-rare a route behind the `auth` middleware always has a user */
    public static function id() {}
}

namespace Illuminate\Http;

class Request
{
    /** @return ($param is null ? \Illuminate\Routing\Route : mixed) */
    public function route($param = null) {}

    /** @qmark-null-rare a request over HTTP always has an address */
    public function ip() {}

    /** @qmark-null-expected a client need not send this header */
    public function userAgent() {}
}

namespace Illuminate\Http\Concerns;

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
     * @phpstan-assert-if-true !=null $this->file($key)
     * @return bool
     */
    public function has($key) {}

    /**
     * @phpstan-assert-if-true !=null $this->query($key)
     * @phpstan-assert-if-true !=null $this->post($key)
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
}
