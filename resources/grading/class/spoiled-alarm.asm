; The course's alarm clock, for an STK500 at 11.0592 MHz with its switches on port A.

.include "m32def.inc"

.def zero = r1
.def temp = r16
.def value = r17
.def mode = r18
.def ticks = r19                        ; into the present second
.def lamps = r20                        ; the frame's seventh byte
.def keys = r21                         ; those that were down at the last tick
.def heldFor = r22                      ; ticks, for SW0
.def dark = r23                         ; a bit for each pair of digits
.def tickDue = r24

.equ TICKS_A_SECOND = 20                ; slow enough to see no bounce
.equ REPEAT_AFTER = 12
.equ REPEAT_EVERY = 5
.equ SW0 = 0
.equ SW1 = 1
.equ ALARM_LAMP = 0
.equ BUZZER = 3
.equ COLONS = 0b0110

; The first five modes are also the places of their fields in RAM.
.equ HOURS = 0
.equ MINUTES = 1
.equ SECONDS = 2
.equ ALARM_HOURS = 3
.equ ALARM_MINUTES = 4
.equ ON_OR_OFF = 5
.equ RUNNING = 6
.equ POWERED_ON = 7

.dseg
fields: .byte 5

.cseg
.org 0
        rjmp start
.org OC1Aaddr
        ser tickDue                     ; changes no flag, so SREG needs no saving
        reti

start:  ldi temp, high(RAMEND)
        out SPH, temp
        ldi temp, low(RAMEND)
        out SPL, temp
        clr zero
        sts fields + HOURS, zero
        sts fields + MINUTES, zero
        sts fields + SECONDS, zero
        sts fields + ALARM_HOURS, zero
        sts fields + ALARM_MINUTES, zero
        ldi mode, POWERED_ON
        ldi lamps, COLONS
        clr ticks
        clr keys
        clr heldFor
        clr tickDue
        ldi temp, 35                    ; 19200 baud
        out UBRRL, temp
        sbi UCSRB, TXEN
        ldi temp, high(10800 / TICKS_A_SECOND - 1)
        out OCR1AH, temp
        ldi temp, low(10800 / TICKS_A_SECOND - 1)
        out OCR1AL, temp
        ldi temp, (1 << WGM12) | (1 << CS12) | (1 << CS10)
        out TCCR1B, temp
        ldi temp, 1 << OCIE1A
        out TIMSK, temp
        sei

redraw: rcall show
idle:   tst tickDue
        breq idle
        clr tickDue
        clt                             ; T says that the display is out of date
        rcall keepTime
        rcall readKeys
        brts redraw
        rjmp idle

keepTime:
        inc ticks
        cpi ticks, TICKS_A_SECOND / 2
        breq outdated
        cpi ticks, TICKS_A_SECOND
        brne done
        clr ticks
        cpi mode, ALARM_HOURS           ; the time stands still while it is being set
        brlo outdated
        ldi temp, SECONDS
carry:  rcall countUp
        brne checkAlarm
        subi temp, 1
        brcc carry
checkAlarm:
        lds temp, fields + SECONDS
        tst temp
        brne outdated
        cbr lamps, 1 << BUZZER          ; it rings for a minute at most
        lds temp, fields + MINUTES
        lds value, fields + ALARM_MINUTES
        cp temp, value
        lds temp, fields + HOURS
        lds value, fields + ALARM_HOURS
        cpc temp, value
        brne outdated
        sbrc lamps, ALARM_LAMP
        sbr lamps, 1 << BUZZER
outdated:
        set
done:   ret

; Counts field number temp up. Z is set if it has gone back to zero.
countUp:
        ldi ZL, low(2 * limits)
        ldi ZH, high(2 * limits)
        rcall fromTable
        mov r0, value
        ldi YL, low(fields)
        ldi YH, high(fields)
        add YL, temp
        adc YH, zero
        ld value, Y
        inc value
        cp value, r0
        brne store
        clr value
store:  st Y, value
        ret

readKeys:
        in temp, PINA
        com temp                        ; a pressed switch reads 0
        mov value, keys
        mov keys, temp
        com value
        and value, keys                 ; those that have just gone down
        andi value, (1 << SW0) | (1 << SW1)
        breq whileHeld
        set
        clr heldFor
        sbrc lamps, BUZZER
        rjmp silence
        sbrc value, SW1
        rjmp nextMode
        cpi mode, ON_OR_OFF
        brne countField
        ldi temp, 1 << ALARM_LAMP
        eor lamps, temp
        ret
whileHeld:
        sbrs keys, SW0
        ret
        inc heldFor
        cpi heldFor, REPEAT_AFTER
        brlo done
        subi heldFor, REPEAT_EVERY
countField:
        cpi mode, ON_OR_OFF
        brsh done
        cpi mode, ALARM_HOURS           ; SPOILED: SW0 leaves the alarm's hours alone
        breq done
        set
        mov temp, mode
        rjmp countUp
silence:
        cbr lamps, 1 << BUZZER
        ret
nextMode:
        inc mode
        cpi mode, ON_OR_OFF
        brne wrapMode
        sbr lamps, 1 << ALARM_LAMP      ; whoever has set an alarm wants it on
wrapMode:
        cpi mode, POWERED_ON
        brlo done
        ldi mode, HOURS
        ret

show:   ldi value, 0x80
        rcall send
        clr dark
        cpi ticks, TICKS_A_SECOND / 2
        brlo chooseFields
        ldi ZL, low(2 * blinking)
        ldi ZH, high(2 * blinking)
        mov temp, mode
        rcall fromTable
        mov dark, value
chooseFields:
        ldi YL, low(fields)
        ldi YH, high(fields)
        cpi mode, ALARM_HOURS
        brlo sendFields
        cpi mode, RUNNING
        brsh sendFields
        adiw YL, ALARM_HOURS
        sbr dark, 0b0100                ; the alarm has no seconds
sendFields:
        rcall sendPair
        rcall sendPair
        rcall sendPair
        mov value, lamps
        cpi mode, ALARM_HOURS
        breq blinkLamp
        cpi mode, ALARM_MINUTES
        brne send
blinkLamp:
        sbr value, 1 << ALARM_LAMP
        sbrc dark, 0
        cbr value, 1 << ALARM_LAMP
send:   sbis UCSRA, UDRE
        rjmp send
        out UDR, value
        ret

; Sends the field at Y, or two dark digits, and moves Y and dark on.
sendPair:
        ld value, Y+
        lsr dark
        brcc split
        clr value
        rcall send
        rjmp send
split:  clr temp
tens:   cpi value, 10
        brlo sendDigits
        subi value, 10
        inc temp
        rjmp tens
sendDigits:
        push value
        rcall sendDigit
        pop temp
sendDigit:
        ldi ZL, low(2 * shapes)
        ldi ZH, high(2 * shapes)
        rcall fromTable
        rjmp send

; Gives entry number temp of the table at Z, in value.
fromTable:
        add ZL, temp
        adc ZH, zero
        lpm value, Z
        ret

shapes: .db 0x77, 0x24, 0x5D, 0x6D, 0x2E, 0x6B, 0x7B, 0x25, 0x7F, 0x6F
limits: .db 24, 60, 60, 24, 60, 0
; For each mode: bits 0 to 2 are the pairs of digits, and bit 3 is ALARM.
blinking:
        .db 0b0001, 0b0010, 0b0100, 0b1001, 0b1010, 0b0011, 0b0000, 0b0111
