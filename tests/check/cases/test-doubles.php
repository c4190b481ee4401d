<?php
// PhpSpec passes doubles, on which every method gives an object to set expectations on.
class Mailer { function send(): void {} }
class MailerSpec extends PhpSpec\ObjectBehavior
{
    function it_sends(Mailer $mailer) { $mailer->send()->shouldBeCalled(); }
}
class Office
{
    function post(Mailer $mailer) { $mailer->send()->shouldBeCalled(); } // expect: null-dereference
}
