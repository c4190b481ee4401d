<?php
namespace App;

use Symfony\Component\Config\Definition\Builder\TreeBuilder;
use Symfony\Component\Console\Command\Command;
use Symfony\Component\DependencyInjection\{ContainerBuilder, ContainerInterface};
use Symfony\Component\HttpFoundation\Request;

function used(int|float|string|bool|array|object $value): void {}

// Requests
function query(Request $request) { used($request->query->get('q')); } // likely
function query_with_default(Request $request) { used($request->query->get('q', '')); } // never
function query_with_null(Request $request) { used($request->query->get('q', null)); } // likely
function tested_query(Request $request) { if ($request->query->has('q')) used($request->query->get('q')); } // never
function other_query(Request $request) { if ($request->query->has('page')) used($request->query->get('q')); } // likely
function header(Request $request) { used($request->headers->get('Referer')); } // likely
function header_with_default(Request $request) { used($request->headers->get('Referer', '/')); } // never
function tested_header(Request $r) { if ($r->headers->has('Referer')) used($r->headers->get('Referer')); } // never
function format(Request $request) { used($request->getRequestFormat()); } // never

// Configuration and services
function tree() { used((new TreeBuilder('a'))->getRootNode()->children()->scalarNode('b')->end()->end()); } // never
function service(ContainerBuilder $container) { used($container->get('service_container')); } // never
function service_by_interface(ContainerInterface $container) { used($container->get('service_container')); } // never
function optional_service(ContainerBuilder $c) { used($c->get('a', $c::NULL_ON_INVALID_REFERENCE)); } // possible
function parameter(ContainerBuilder $container) { used($container->getParameter('port')); } // never
function parameter_of_bag(ContainerBuilder $container) { used($container->getParameterBag()->get('port')); } // never
function application(Command $command) { used($command->getApplication()); } // possible
