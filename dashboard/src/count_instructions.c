// A QEMU plug-in that counts executed instructions, delay slots included, and prints the total on standard error.
//
// Each translated block adds its length when it starts to run. That is exact for a program that exits normally, since
// only a fault leaves a block early.

#include <inttypes.h>
#include <stddef.h>
#include <stdio.h>

// Debian ships no qemu-plugin.h. These declarations are the part of it that is needed.
typedef uint64_t PluginId;
typedef struct Block Block;
enum { NO_REGISTERS };
size_t qemu_plugin_tb_n_insns(const Block *);
void qemu_plugin_register_vcpu_tb_trans_cb(PluginId, void (*)(PluginId, Block *));
void qemu_plugin_register_vcpu_tb_exec_cb(Block *, void (*)(unsigned, void *), int flags, void *data);
void qemu_plugin_register_atexit_cb(PluginId, void (*)(PluginId, void *), void *data);

// QEMU 9 and later refuse version 1 of the interface, and earlier ones refuse version 2.
int qemu_plugin_version = QEMU_MAJOR_VERSION < 9 ? 1 : 2;

static uint64_t executed;

static void on_execution(unsigned processor, void *length) { executed += (uintptr_t)length; }

static void on_translation(PluginId id, Block *block) {
    qemu_plugin_register_vcpu_tb_exec_cb(block, on_execution, NO_REGISTERS, (void *)qemu_plugin_tb_n_insns(block));
}

static void on_program_exit(PluginId id, void *unused) { fprintf(stderr, "instructions: %" PRIu64 "\n", executed); }

int qemu_plugin_install(PluginId id, const void *information, int argc, char **argv) {
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translation);
    qemu_plugin_register_atexit_cb(id, on_program_exit, NULL);
    return 0;
}
