<?php
// As little of Laravel as its probes need, with the types that make a stub necessary.

namespace {
    /** @return Translator|string|array|null */
    function trans($key = null) { return f(); }
    /** @return string|array|null */
    function __($key = null) { return f(); }
    function auth($guard = null) { return f(); }
    /** @param bool $boolean */
    function abort_if($boolean, $code) { f(); }
    /** @param bool $boolean */
    function abort_unless($boolean, $code) { f(); }
    function throw_if($condition) { f(); }
    function throw_unless($condition) { f(); }
    function blank($value): bool { return f(); }
    function filled($value): bool { return f(); }
    function logger($message = null): ?Illuminate\Log\LogManager { return f(); }
    function request($key = null) { return f(); }
}

namespace Illuminate\Foundation {
    class Application {}
}

namespace Illuminate\Contracts\Auth {
    interface Guard
    {
        public function check(): bool;
        public function user(): ?Authenticatable;
    }
    interface StatefulGuard extends Guard {}
}

namespace Illuminate\Auth {
    class AuthManager {}
}

namespace Illuminate\Support\Facades {
    /**
     * @method static bool check()
     * @method static bool guest()
     * @method static int|null id()
     * @method static Authenticatable|null user()
     */
    class Auth {}

    /** @method static string|array|null header($key = null, $default = null) */
    class Request {}
}

namespace Illuminate\Http\Concerns {
    trait InteractsWithInput
    {
        /** @return string|array|null */
        public function query($key = null, $default = null) { return f(); }
        /** @return string|array|null */
        public function header($key = null, $default = null) { return f(); }
        public function file($key = null) { return f(); }
        public function hasHeader($key): bool { return f(); }
        public function hasFile($key): bool { return f(); }
    }
}

namespace Illuminate\Http {
    class Request
    {
        use Concerns\InteractsWithInput;

        /** @return string|null */
        public function segment($index, $default = null) { return f(); }
    }
}

namespace Illuminate\Support {
    class Collection
    {
        public function first(): ?string { return f(); }
        public function last(): ?string { return f(); }
        public function get($key): ?string { return f(); }
        public function has($key): bool { return f(); }
        public function isEmpty(): bool { return f(); }
    }
}
