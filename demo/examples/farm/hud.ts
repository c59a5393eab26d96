import Phaser from 'phaser';

const ARROWS = { '◀': [-1, 0], '▲': [0, -1], '▼': [0, 1], '▶': [1, 0] } as const;

/** A scene over the farm: the harvest so far, and arrows for a thumb. */
export class Hud extends Phaser.Scene {
  /** The direction of the arrow that is held. */
  readonly held = new Phaser.Math.Vector2();

  constructor() {
    super('hud');
  }

  create(): void {
    const style = { font: 'bold 20px sans-serif', backgroundColor: '#0008', padding: { x: 12, y: 10 } };
    const harvest = this.add.text(6, 6, '', style);
    const showHarvest = () => harvest.setText(`Corn: ${this.registry.get('harvest') ?? 0}`);
    this.events.on('update', showHarvest).once('shutdown', () => this.events.off('update', showHarvest));
    this.held.reset();
    for (const [label, [x, y]] of Object.entries(ARROWS)) {
      this.add
        .text(72 + 46 * x, this.scale.height - 72 + 46 * y, label, style)
        .setOrigin(0.5)
        .setInteractive()
        .on('pointerdown', ({ button }: Phaser.Input.Pointer) => button === 0 && this.held.set(x, y))
        .on('pointerup', () => this.held.reset())
        .on('pointerout', () => this.held.reset());
    }
  }
}
