<?php
// Doctrine's queries and collections. Mappings and repositories need more than tags can say: see src/index/models.

namespace Doctrine\ORM;

class AbstractQuery
{
    /** @return object|array|null */
    public function getOneOrNullResult() {}

    /** @qmark-null-rare a count is never null, though a sum of no rows is */
    public function getSingleScalarResult() {}
}

interface EntityManagerInterface
{
    /** @qmark-null-rare a reference is null only for a class with subclasses, or a loaded entity of another class */
    public function getReference();
}

namespace Doctrine\Common\Collections;

interface ReadableCollection
{
    /** @phpstan-assert-if-true !=null $this->get($key) */
    public function containsKey($key);
}
