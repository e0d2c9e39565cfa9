# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD controller

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  The ST7066U has the instruction set and the parallel bus of the Hitachi
  HD44780, and holds 80 characters. A larger panel has two of them, which share
  every line but E. The bus is wired either to GPIOs or to a "backpack", a board
  on which a PCF8574 or PCF8574A I2C expander serves the panel alone.

properties:
  compatible:
    oneOf:
      - description: A panel on GPIOs
        const: sitronix,st7066u
      - description: A panel with a backpack
        const: sitronix,st7066u-pcf8574

  reg:
    maxItems: 1

  backlight:
    description: The device that lights the panel.
    $ref: /schemas/types.yaml#/definitions/phandle

  backlight-gpios:
    description: The line that switches the backlight.
    maxItems: 1

  data-gpios:
    description: DB4 to DB7 for a 4-bit bus, or DB0 to DB7 for an 8-bit bus.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  display-height-chars:
    description: Rows of the panel.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  display-width-chars:
    description: Characters in a row.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  enable-gpios:
    minItems: 1
    items:
      - description: E of the first or only controller
      - description: E of the controller of rows 3 and 4

  internal-buffer-width:
    description:
      Where rows 3 and 4 begin in the two lines of the controller's memory; by
      default right after rows 1 and 2. It is no less than display-width-chars.
      Where one controller drives three or four rows, the two add up to 40 at
      most.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 64

  rs-gpios:
    description: The register select line, RS.
    maxItems: 1

  rw-gpios:
    description: The read/write line, R/W. Absent where that is tied to ground.
    maxItems: 1

  vdd-supply:
    description: The supply of the panel's logic.

  sitronix,backlight-active-low:
    description: The backpack lights the panel while its backlight pin is low.
    type: boolean

  sitronix,oscillator-hz:
    description:
      The lowest frequency at which the panel's oscillator runs. A resistor on
      the module sets it, and every execution time scales with it.
    minimum: 10000
    maximum: 410000
    default: 190000

  sitronix,pins:
    description:
      The expander's pins that lead to RS, R/W, E, the backlight, DB4, DB5, DB6
      and DB7, in that order; by default 0 to 7. On a panel with two
      controllers, the pin of R/W leads to the second E.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 8
    maxItems: 8
    uniqueItems: true
    items:
      maximum: 7

  sitronix,read-enable:
    description:
      The data GPIOs tolerate the levels that the panel drives, so it may be
      read. A wired R/W does not imply this, as a 5 V panel is often written
      from 3.3 V pins.
    type: boolean

  sitronix,rom:
    description: |
      The character ROM, which cannot be read from the controller:
        0a  - ST7066U-0A or HD44780U A00, Japanese
        0b  - ST7066U-0B
        0e  - ST7066U-0E
        0t  - ST7066U-0T, Cyrillic
        a02 - HD44780U A02
    $ref: /schemas/types.yaml#/definitions/string
    enum: [0a, 0b, 0e, 0t, a02]
    default: 0a

  sitronix,single-line:
    description:
      The 16 characters of a 16x1 panel are one line of the controller's memory,
      not two lines of eight. Other panels of one row always are.
    type: boolean

required:
  - compatible
  - display-height-chars
  - display-width-chars

dependencies:
  sitronix,read-enable: [rw-gpios]

allOf:
  - if:
      properties:
        compatible:
          contains:
            const: sitronix,st7066u-pcf8574
    then:
      properties:
        backlight: false
        backlight-gpios: false
        data-gpios: false
        enable-gpios: false
        rs-gpios: false
        rw-gpios: false
        sitronix,read-enable: false
      required:
        - reg
    else:
      properties:
        reg: false
        sitronix,backlight-active-low: false
        sitronix,pins: false
      required:
        - data-gpios
        - enable-gpios
        - rs-gpios

  - if:
      required:
        - backlight
    then:
      properties:
        backlight-gpios: false

  - if:
      properties:
        display-height-chars:
          minimum: 2
    then:
      properties:
        display-width-chars:
          maximum: 40
        sitronix,single-line: false

  - if:
      properties:
        display-height-chars:
          const: 3
    then:
      properties:
        display-width-chars:
          maximum: 20

  # More than 80 characters take two controllers.
  - if:
      properties:
        display-height-chars:
          const: 4
        display-width-chars:
          minimum: 21
    then:
      properties:
        enable-gpios:
          minItems: 2
    else:
      properties:
        enable-gpios:
          maxItems: 1

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display-controller {
        compatible = "sitronix,st7066u";
        backlight-gpios = <&gpio 12 GPIO_ACTIVE_HIGH>;
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>,
                     <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>;
        display-height-chars = <4>;
        display-width-chars = <40>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>,
                       <&gpio 5 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
        vdd-supply = <&lcd_power>;
        sitronix,oscillator-hz = <125000>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display-controller@20 {
            compatible = "sitronix,st7066u-pcf8574";
            reg = <0x20>;
            display-height-chars = <4>;
            display-width-chars = <20>;
            sitronix,backlight-active-low;
            sitronix,pins = <6 5 4 7 0 1 2 3>;
            sitronix,rom = "a02";
        };
    };
