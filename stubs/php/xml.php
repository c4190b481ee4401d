<?php
// The classic DOM, SimpleXML and their kin.

class DOMNode
{
    /** @qmark-null-rare only a node outside a tree has no parent */
    public $parentNode;
    /** @qmark-null-rare only a document, or a node made with `new`, has no owner */
    public $ownerDocument;
    /** @phpstan-assert-if-true =DOMNamedNodeMap $this->attributes */
    function hasAttributes() {}
    /**
     * @phpstan-assert-if-true !null $this->firstChild
     * @phpstan-assert-if-true !null $this->lastChild
     */
    function hasChildNodes() {}
    /** @psalm-ignore-nullable-return */
    function getNodePath() {}
}

class DOMDocument
{
    /** @qmark-null-rare only an empty document has no root */
    public $documentElement;
    /** @qmark-null-expected the document may have no such element */
    function getElementById() {}
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}
}

/**
 * An element always has these, which a node may lack. Null may still be assigned to `nodeValue`.
 * @property DOMNamedNodeMap $attributes
 * @property DOMDocument $ownerDocument
 * @property string $localName
 * @property string $nodeValue
 * @property-write ?string $nodeValue
 */
class DOMElement
{
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagName() {}
    /** @return DOMNodeList<DOMElement> */
    function getElementsByTagNameNS() {}
}

/**
 * @property string $localName
 * @property string $nodeValue
 * @property-write ?string $nodeValue
 */
class DOMAttr {}

/**
 * @property string $nodeValue
 * @property-write ?string $nodeValue
 */
class DOMCharacterData {}

/**
 * @template TNode
 * @implements Traversable<int, TNode>
 */
class DOMNodeList implements Traversable
{
    /**
     * @return (TNode is DOMElement ? DOMElement|null : DOMNode|null)
     * @qmark-null-expected the list may have no such item
     */
    function item() {}
    /**
     * It takes `[]` without being an ArrayAccess.
     * @return (TNode is DOMElement ? DOMElement|null : DOMNode|null)
     * @qmark-null-expected the list may have no such item
     */
    function offsetGet($index) {}
}

class DOMNamedNodeMap
{
    /** @qmark-null-expected the element may have no such attribute */
    function getNamedItem() {}
    /** @qmark-null-expected the element may have no such attribute */
    function getNamedItemNS() {}
}

class SimpleXMLElement
{
    /**
     * A missing child is an empty element.
     * @return SimpleXMLElement
     */
    function __get($name) {}
    /**
     * A string names an attribute, which may be missing.
     * @return ($offset is string ? SimpleXMLElement|null : SimpleXMLElement)
     * @qmark-null-expected the element may have no such attribute
     */
    function offsetGet($offset) {}
    /** @psalm-ignore-nullable-return */
    function addChild() {}
    /** @psalm-ignore-nullable-return */
    function attributes() {}
    /** @psalm-ignore-nullable-return */
    function children() {}
    /** @psalm-ignore-nullable-return */
    function xpath() {}
}

class XMLReader
{
    /** @qmark-null-expected the element may have no such attribute */
    function getAttribute() {}
    /** @qmark-null-expected the element may have no such attribute */
    function getAttributeNs() {}
}

class XSLTProcessor
{
    /** @psalm-ignore-nullable-return */
    function transformToXml() {}
}

/** @psalm-ignore-nullable-return */
function simplexml_import_dom() {}
/** @psalm-ignore-nullable-return */
function xml_error_string() {}
