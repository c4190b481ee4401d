<?php
namespace App;

use Doctrine\ORM\EntityManagerInterface as Manager;

function used(int|float|string|bool|array|object $value): void {}

// Mappings
function nullable_column(Harbour $harbour) { used($harbour->code); } // likely
function default_join_column(Voyage $voyage) { used($voyage->getStopover()); } // likely
function named_join_column(Voyage $voyage) { used($voyage->refuge); } // likely
function doc_leaves_out_null(Voyage $voyage) { used($voyage->remark); } // likely
function promoted(Voyage $voyage) { used($voyage->crew); } // likely
function untyped_not_null(Voyage $voyage) { used($voyage->purpose); } // never
function unsaved_id() { used((new Voyage())->getId()); } // possible
function unsaved_column() { used((new Voyage())->title); } // possible
function unsaved_association() { used((new Voyage())->getStart()); } // possible

// Repositories
function find(Manager $manager) { used($manager->getRepository(Harbour::class)->find(9)); } // possible
function find_outside_key(Manager $manager) { used($manager->find(Harbour::class, $_GET['id'])); } // likely
function find_one_by(VoyageRepository $voyages) { used($voyages->findOneBy(['title' => $_GET['name']])); } // likely
function magic_find_one_by(VoyageRepository $voyages) { used($voyages->findOneByTitle('North')); } // possible
function magic_find_by(VoyageRepository $voyages) { used($voyages->findByTitle('North')); } // never
function found_entity(VoyageRepository $voyages) { foreach ($voyages->findAll() as $v) used($v->remark); } // likely
function own_repository(Manager $manager) { used($manager->getRepository(Voyage::class)->longest()); } // possible
