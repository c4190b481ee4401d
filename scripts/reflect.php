<?php
// Prints, as JSON, what this engine's Reflection says of its built-ins. It runs on PHP 7.0 and later.

/** @param ReflectionType|null $type */
function spell_type($type): string
{
    return $type === null || PHP_VERSION_ID < 80000 ? '' : (string) $type;
}

/** A default that a conditional type may depend on. Any other is `_`. */
function spell_default(ReflectionParameter $parameter): string
{
    if (!$parameter->isOptional() || $parameter->isVariadic()) {
        return '';
    }
    try {
        $value = $parameter->getDefaultValue();
    } catch (Throwable $unavailable) {
        return '_';
    }
    return $value === null || is_bool($value) ? json_encode($value) : '_';
}

/** @return array<string, mixed> */
function describe_function(ReflectionFunctionAbstract $function): array
{
    $parameters = [];
    foreach ($function->getParameters() as $parameter) {
        $parameters[] = [
            'name' => $parameter->getName(),
            'type' => spell_type($parameter->getType()),
            'prefix' => ($parameter->isPassedByReference() ? '&' : '') . ($parameter->isVariadic() ? '...' : ''),
            'default' => spell_default($parameter),
        ];
    }
    $modifiers = $function instanceof ReflectionMethod ? $function->getModifiers() : 0;
    $tentative = PHP_VERSION_ID >= 80100 && $function->hasTentativeReturnType();
    return [
        'parameters' => $parameters,
        'required' => $function->getNumberOfRequiredParameters(),
        'result' => spell_type($tentative ? $function->getTentativeReturnType() : $function->getReturnType()),
        'tentative' => $tentative,
        'modifiers' => Reflection::getModifierNames($modifiers),
    ];
}

/**
 * @param ReflectionClass<object> $class
 * @return array<string, mixed>
 */
function describe_class(ReflectionClass $class): array
{
    $methods = $properties = [];
    foreach ($class->getMethods() as $method) {
        if ($method->class === $class->name && !$method->isPrivate()) {
            $methods[$method->name] = describe_function($method);
        }
    }
    foreach ($class->getProperties() as $property) {
        if (PHP_VERSION_ID >= 80000 && $property->class === $class->name && !$property->isPrivate()) {
            $properties[$property->name] = spell_type($property->getType());
        }
    }
    $parent = $class->getParentClass();
    $inherited = $parent ? $parent->getInterfaceNames() : [];
    return [
        'is_interface' => $class->isInterface(),
        'is_final' => $class->isFinal(),
        'parent' => $parent ? $parent->name : '',
        'interfaces' => array_values(array_diff($class->getInterfaceNames(), $inherited)),
        'methods' => (object) $methods,
        'properties' => (object) $properties,
    ];
}

error_reporting(E_ALL & ~E_DEPRECATED); // some defaults are deprecated constants
$extensions = [];
foreach (get_loaded_extensions() as $name) {
    $extension = new ReflectionExtension($name);
    $extensions[strtolower($name)] = [
        'functions' => (object) array_map('describe_function', $extension->getFunctions()),
        'classes' => (object) array_map('describe_class', $extension->getClasses()),
    ];
}
echo json_encode(['version' => PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION, 'extensions' => $extensions]);
