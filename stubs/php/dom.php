<?php
// The DOM of PHP 8.4.

namespace Dom;

class Node
{
    /** @qmark-null-rare only a node outside a tree has no parent */
    public $parentNode;
    /**
     * @phpstan-assert-if-true !null $this->firstChild
     * @phpstan-assert-if-true !null $this->lastChild
     */
    function hasChildNodes() {}
}

class Document
{
    /** @qmark-null-rare only an empty document has no root */
    public $documentElement;
    /** @qmark-null-rare the HTML parser always adds a body */
    public $body;
    /** @qmark-null-rare the HTML parser always adds a head */
    public $head;
    /** @qmark-null-expected the document may have no such element */
    function getElementById() {}
    /** @qmark-null-expected the document may have no such element */
    function querySelector() {}
}

class Element
{
    /** @qmark-null-expected the document may have no such element */
    function querySelector() {}
    /** @qmark-null-expected the document may have no such element */
    function closest() {}
    /** @qmark-null-expected the element may have no such attribute */
    function getAttribute() {}
    /** @phpstan-assert-if-true !null $this->getAttribute($name) */
    function hasAttribute($name) {}
}
