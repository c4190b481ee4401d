<?php
// A property that is passed to a guard has passed it, unless the callee goes on to clear it.
class Desk
{
    private ?stdClass $lamp = null;

    function place(?stdClass $lamp): void { $this->lamp = $lamp; }

    function demand($lamp): void
    {
        if (!$lamp) { throw new LogicException; }
    }

    function putAway($lamp, $isLate): void
    {
        if (!$lamp) { throw new LogicException; }
        if ($isLate) { $this->lamp = null; }
    }

    function kept()
    {
        $this->demand($this->lamp);
        return $this->lamp->colour;
    }

    function cleared($isLate)
    {
        $this->putAway($this->lamp, $isLate);
        return $this->lamp->colour; // expect: null-dereference
    }
}
