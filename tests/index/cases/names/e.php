<?php
class HeirOfTwice extends Twice {}
