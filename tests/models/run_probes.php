<?php
// Calls each probe with what `$argument` gives for its parameters' classes, and prints as JSON whether it met null.
function run_probes(Closure $argument): void
{
    $metNull = [];
    foreach (preg_grep('/^app\\\\(?!used$)/', get_defined_functions()['user']) as $name) {
        $probe = new ReflectionFunction($name);
        try {
            $probe->invokeArgs(array_map(fn ($each) => $argument($each->getType()->getName()), $probe->getParameters()));
            $metNull[$probe->getShortName()] = false;
        } catch (TypeError $error) {
            if (!preg_match('/^App\\\\used\(\).*null given/', $error->getMessage())) {
                throw $error;
            }
            $metNull[$probe->getShortName()] = true;
        } catch (RuntimeException $error) {
            // A guard ended the probe. Any other failure, such as a faulty query, must not pass for that.
            if (!preg_grep('/^(abort|throw)_/', array_column($error->getTrace(), 'function'))) {
                throw $error;
            }
            $metNull[$probe->getShortName()] = false;
        }
    }
    echo json_encode($metNull);
}
