<?php
declare(nullsafe='eager');
class User {
    public ?User $boss = null;
    public string $name = '';
    public bool $active = true;
    public ?array $tags = null;
    public static ?User $current = null;
    const KIND = 1;
    function boss(): ?User { return $this->boss; }
    function name(): string { return $this->name; }
    function same(User $other): bool { return $other === $this; }
    function lookup(string $key): ?User { return rand() ? $this : null; }
    static function find(int $id): ?static { return null; }
}
function need(User $user): void {}

function chain(?User $u) { return $u?->boss()?->name(); }
function unguarded(?DateTimeImmutable $d) { return $d?->setTime(0, 0)->format('Y'); } // expect: null-dereference
function guarded(?DateTimeImmutable $d) { return $d?->setTime(0, 0)?->format('Y'); }
function tested(?User $u) { if ($u?->name()) { $u->name(); } }
function own(?User $u) { return $u?->same($u); } // expect: null-argument
function ran(?User $u) { $made = null; $u?->same($made = new User); $made->name(); }
function ranOnResult() { $made = null; (rand() ? new User : null)?->same($made = new User); $made->name(); }
