<?php
namespace App;

use Doctrine\ORM\EntityRepository;
use Doctrine\ORM\Mapping as ORM;

#[ORM\Entity]
class Harbour
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    public ?int $id = null;
    #[ORM\Column(nullable: true)]
    public ?string $code = null;
}

#[ORM\Entity(repositoryClass: VoyageRepository::class)]
class Voyage
{
    #[ORM\Id, ORM\GeneratedValue, ORM\Column]
    private ?int $id = null;
    #[ORM\ManyToOne, ORM\JoinColumn(nullable: false)]
    public ?Harbour $start = null;
    #[ORM\ManyToOne]
    private ?Harbour $stopover = null;
    #[ORM\ManyToOne, ORM\JoinColumn(name: 'refuge')]
    public ?Harbour $refuge = null;
    #[ORM\Column]
    public ?string $title = null;
    /** @var string */
    #[ORM\Column(type: 'string', nullable: true)]
    public $remark;
    #[ORM\Column(type: 'string')]
    public $purpose;

    public function __construct(#[ORM\Column(nullable: true)] public ?int $crew = null) {}

    public function getId(): ?int { return $this->id; }
    public function getStart(): ?Harbour { return $this->start; }
    public function getStopover(): ?Harbour { return $this->stopover; }
}

/** @extends EntityRepository<Voyage> */
class VoyageRepository extends EntityRepository
{
    public function longest(): ?Voyage { return $this->findOneBy(['crew' => 99]); }
}
