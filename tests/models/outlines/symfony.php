<?php
// As little of Symfony as its probes need, with the types that make a stub necessary.

namespace Symfony\Component\HttpFoundation;

class ParameterBag
{
    public function has(string $key): bool { return f(); }
}

class InputBag extends ParameterBag
{
    public function get(string $key, mixed $default = null): string|int|float|bool|null { return f(); }
}

class HeaderBag
{
    public function has(string $key): bool { return f(); }
    public function get(string $key, ?string $default = null): ?string { return f(); }
}

class Request
{
    public InputBag $query;
    public HeaderBag $headers;

    public function getRequestFormat(?string $default = 'html'): ?string { return f(); }
}

namespace Symfony\Component\Config\Definition\Builder;

class TreeBuilder
{
    public function getRootNode(): NodeDefinition { return f(); }
}

class NodeDefinition
{
    public function children(): NodeBuilder { return f(); }
    public function end(): ?NodeBuilder { return f(); }
}

class NodeBuilder
{
    public function scalarNode(string $name): NodeDefinition { return f(); }
    public function end(): ?NodeDefinition { return f(); }
}

namespace Symfony\Component\DependencyInjection;

interface ContainerInterface
{
    public function get(string $id, int $invalidBehavior = 1): ?object;
}

class Container implements ContainerInterface
{
    public function get(string $id, int $invalidBehavior = 1): ?object { return f(); }
    public function getParameter(string $name): array|string|null { return f(); }
    public function getParameterBag(): ParameterBag\ParameterBagInterface { return f(); }
}

class ContainerBuilder extends Container
{
    public function get(string $id, int $invalidBehavior = 1): ?object { return f(); }
}

namespace Symfony\Component\DependencyInjection\ParameterBag;

interface ParameterBagInterface
{
    public function get(string $name): array|string|null;
}

namespace Symfony\Component\Console\Command;

class Command
{
    public function getApplication(): ?Application { return f(); }
}
