<?php
// Laravel's support package and collections, which are also used without the framework.
// @qmark-requires Illuminate\Support\Collection

namespace {
    /** @phpstan-assert falsy $condition */
    function throw_if($condition) {}

    /** @phpstan-assert truthy $condition */
    function throw_unless($condition) {}

    /** @phpstan-assert-if-false !=null $value */
    function blank($value) {}

    /** @phpstan-assert-if-true !=null $value */
    function filled($value) {}
}

namespace Illuminate\Support {
    class Collection
    {
        /**
         * @phpstan-assert-if-false !=null $this->first()
         * @phpstan-assert-if-false !=null $this->last()
         * @phpstan-assert-if-false !=null $this->pop()
         * @phpstan-assert-if-false !=null $this->shift()
         */
        public function isEmpty() {}

        /**
         * @phpstan-assert-if-true !=null $this->first()
         * @phpstan-assert-if-true !=null $this->last()
         * @phpstan-assert-if-true !=null $this->pop()
         * @phpstan-assert-if-true !=null $this->shift()
         * @return bool
         */
        public function isNotEmpty() {}

        /**
         * @phpstan-assert-if-true !=null $this->first()
         * @phpstan-assert-if-true !=null $this->last()
         * @phpstan-assert-if-true !=null $this->pop()
         * @phpstan-assert-if-true !=null $this->shift()
         * @return int
         */
        public function count() {}

        /** @phpstan-assert-if-true !=null $this->get($key) */
        public function has($key) {}
    }
}
