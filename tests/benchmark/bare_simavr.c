/* bare_simavr PROGRAM.elf SECONDS: simavr's own loop and nothing else, without its two wall-clock sleeps. */
#include <sim_avr.h>

#include <avr_uart.h>
#include <sim_elf.h>
#include <stdlib.h>

static void skip_sleep(avr_t* cpu, avr_cycle_count_t cycles) {
    (void)cpu;
    (void)cycles;
}

int main(int argc, char** argv) {
    static elf_firmware_t program;
    avr_t* cpu = avr_make_mcu_by_name("atmega32");
    if (argc != 3 || cpu == NULL || elf_read_firmware(argv[1], &program) != 0)
        return 1;
    avr_init(cpu);
    program.frequency = 11059200;
    avr_load_firmware(cpu, &program);
    cpu->sleep = skip_sleep;
    uint32_t no_flags = 0;
    avr_ioctl(cpu, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);

    const avr_cycle_count_t end = (avr_cycle_count_t)atoi(argv[2]) * cpu->frequency;
    while (cpu->cycle < end) {
        const int state = avr_run(cpu);
        if (state == cpu_Done || state == cpu_Crashed)
            return 1;
    }
    return 0;
}
