<?php
namespace Doctrine\ORM {
    abstract class AbstractQuery
    {
        public function getOneOrNullResult(): mixed { return execute(); }
    }
}

namespace Doctrine\Common\Collections {
    interface ReadableCollection
    {
        public function containsKey(string|int $key): bool;
        public function get(string|int $key): ?object;
    }
}

namespace {
    function query(Doctrine\ORM\AbstractQuery $query): object
    {
        return $query->getOneOrNullResult(); // expect: null-return
    }

    function collection(Doctrine\Common\Collections\ReadableCollection $boats, string $key): void
    {
        if ($boats->containsKey($key)) {
            echo $boats->get($key)->name;
        }
        echo $boats->get('other')->name; // expect: null-dereference
    }
}
