<?php
// Reflection.

class ReflectionClass
{
    /** @return list<ReflectionMethod> */
    function getMethods() {}
    /** @return list<ReflectionProperty> */
    function getProperties() {}
    /** @psalm-ignore-nullable-return */
    function getStaticProperties() {}
    /** @psalm-ignore-nullable-return */
    function newInstanceArgs() {}
}

class ReflectionFunctionAbstract
{
    /** @return list<ReflectionParameter> */
    function getParameters() {}
    /** @phpstan-assert-if-true !null $this->getReturnType() */
    function hasReturnType() {}
}

class ReflectionParameter
{
    /** @phpstan-assert-if-true !null $this->getType() */
    function hasType() {}
    /** @phpstan-assert-if-true !null $this->getDefaultValueConstantName() */
    function isDefaultValueConstant() {}
}

class ReflectionProperty
{
    /** @phpstan-assert-if-true !null $this->getType() */
    function hasType() {}
}

class ReflectionEnum
{
    /** @phpstan-assert-if-true !null $this->getBackingType() */
    function isBacked() {}
}
