<?php
class Twice { function put(?int $a) {} }
class Pong extends Ping { function put(?int $a) {} }
class ForOneVersion implements Wants { function put(int $a) {} }
