<?php
// Symfony.

namespace Symfony\Component\HttpFoundation;

class ParameterBag
{
    /** @phpstan-assert-if-true !=null $this->get($key) */
    public function has($key) {}
}

class InputBag
{
    /**
     * @template TDefault
     * @param TDefault $default
     * @return string|int|float|bool|TDefault
     * @qmark-null-expected the request may leave this parameter out
     */
    public function get($key, $default = null) {}
}

class HeaderBag
{
    /** @return ($default is null ? string|null : string) */
    public function get($key, $default = null) {}

    /** @phpstan-assert-if-true !=null $this->get($key) */
    public function has($key) {}
}

class Request
{
    /** @qmark-null-rare a request over HTTP always has an address */
    public function getClientIp() {}

    /** @return ($default is null ? string|null : string) */
    public function getRequestFormat($default = 'html') {}

    /** @return ($default is null ? string|null : string) */
    public function getPreferredFormat($default = 'html') {}
}

namespace Symfony\Component\HttpKernel\Event;

class RequestEvent
{
    /** @phpstan-assert-if-true !null $this->getResponse() */
    public function hasResponse() {}
}

namespace Symfony\Component\Config\Definition\Builder;

// Only the root of a tree has no parent, and no chain goes on from there.
class NodeDefinition
{
    /** @psalm-ignore-nullable-return */
    public function end() {}
}

class NodeBuilder
{
    /** @psalm-ignore-nullable-return */
    public function end() {}
}

namespace Symfony\Component\DependencyInjection;

// A missing service throws, unless a second argument asks for null. A parameter is whatever it was set to.
interface ContainerInterface
{
    /** @return (func_num_args() is 1 ? object : object|null) */
    public function get($id);

    /** @psalm-ignore-nullable-return */
    public function getParameter();
}

class Container
{
    /** @return (func_num_args() is 1 ? object : object|null) */
    public function get($id) {}

    /** @psalm-ignore-nullable-return */
    public function getParameter() {}
}

class ContainerBuilder
{
    /** @return (func_num_args() is 1 ? object : object|null) */
    public function get($id) {}
}

namespace Symfony\Component\DependencyInjection\ParameterBag;

interface ParameterBagInterface
{
    /** @psalm-ignore-nullable-return */
    public function get();
}

class ParameterBag
{
    /** @psalm-ignore-nullable-return */
    public function get() {}
}

namespace Symfony\Bundle\FrameworkBundle\Controller;

class AbstractController
{
    /** @psalm-ignore-nullable-return */
    protected function getParameter() {}

    /** @qmark-null-rare a page behind a firewall's access rule always has a user */
    protected function getUser() {}
}

namespace Symfony\Component\Security\Core\Authentication\Token;

interface TokenInterface
{
    /** @qmark-null-rare only the token of a visitor who is not logged in has no user */
    public function getUser();
}

namespace Symfony\Component\Console\Command;

class Command
{
    /** @qmark-null-rare an application that runs a command has set this */
    public function getApplication() {}

    /** @qmark-null-rare an application that runs a command has set this */
    public function getHelperSet() {}

    /** @qmark-null-rare an application refuses a command with no name */
    public function getName() {}
}

namespace Symfony\Component\Console\Input;

// Whether an argument or an option may be missing is in the command's definition.
interface InputInterface
{
    /** @return mixed */
    public function getArgument();

    /** @return mixed */
    public function getOption();
}

namespace Symfony\Component\Form;

interface FormInterface
{
    /**
     * Only a button always gives null.
     * @return mixed
     */
    public function getData();

    /** @phpstan-assert-if-false !=null $this->getParent() */
    public function isRoot();
}

class FormError
{
    /** @qmark-null-rare a form sets this when the error is added to it */
    public function getOrigin() {}
}
