<?php
namespace Lib;
class Repo { static function get(): ?string {} }
class Early { static function get(): ?int {} }
function find(): ?Repo {}
const NOTHING = null;
namespace Lib\Deep;
function twice(): ?float {}
