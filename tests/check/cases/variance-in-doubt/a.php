<?php
interface Wants { function put(?int $a); }
class Strict { function put(int $a) {} }
class Twice { function put(?int $a) {} }
class OfOwnTwice extends Twice { function put(int $a) {} } // expect: null-variance
class Ping extends Pong { function put(int $a) {} }
class Broken extends Strict implements Wants {} // expect: null-variance
class NotBlamedAgain extends Broken implements Wants {}
