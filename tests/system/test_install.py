import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from harness import PROGRAM, ROOT, SANITIZED, run


@pytest.fixture
def prefix(tmp_path):
    subprocess.run(["cmake", "--install", PROGRAM.parent, "--prefix", tmp_path / "staged"], check=True)
    return Path(shutil.move(tmp_path / "staged", tmp_path / "moved"))


def test_an_installation_finds_its_examples(prefix):
    examples = prefix / "share" / "serialglow" / "firmware"
    result = run("test", examples / "alarm-clock.scenario", "--firmware", examples / "alarm-clock.hex",
                 program=prefix / "bin" / "serialglow")
    assert result.returncode == 0, result.stderr
    with subprocess.Popen([prefix / "bin" / "serialglow", "--example-firmware", "--headless"], text=True,
                          stdout=subprocess.PIPE) as process:
        ready = process.stdout.readline()
        process.terminate()
    assert str(examples) in ready


def test_the_installed_plugin_tests_the_example_host(prefix):
    environment = dict(os.environ, PYTHONPATH=str(prefix / "lib" / "python3" / "dist-packages"))
    environment.pop("SERIALGLOW", None)
    result = run("-m", "pytest", "-W", "error", prefix / "share" / "serialglow" / "hosts" / "test_bif_rl_host.py",
                 program=sys.executable, env=environment)
    assert "6 passed" in result.stdout, result.stdout


@pytest.mark.skipif(SANITIZED, reason="an instrumented library needs an instrumented consumer")
def test_a_consumer_builds_against_the_package(prefix):
    assert os.listdir(prefix / "include" / "serialglow") == ["virtual_display.h"]
    subprocess.run(["cmake", "-S", ROOT / "tests" / "package", "-B", "consumer", "-G", "Ninja",
                    f"-DCMAKE_PREFIX_PATH={prefix}"], check=True)
    subprocess.run(["cmake", "--build", "consumer"], check=True)
    first, second, error = run(program="consumer/consumer").stdout.splitlines()
    # Three characters of 4.17 ms and a wait of 30; the second came while the unit was busy.
    assert (first, second) == ("[  75] >> sent-while-busy 6D ready=0 42ms", "[  ]")
    assert "Did you mean 'digits'?" in error


@pytest.mark.skipif(SANITIZED or not shutil.which("dpkg-shlibdeps"), reason="needs a plain build on Debian")
def test_the_deb_has_its_files_and_dependencies(tmp_path):
    subprocess.run(["cpack", "--config", PROGRAM.parent / "CPackConfig.cmake", "-B", tmp_path], check=True)
    [package] = tmp_path.glob("serialglow_*.deb")
    depends = run("--field", package, "Depends", program="dpkg-deb").stdout
    assert all(name in depends for name in ["libqt6widgets6", "libqt6serialport6", "qt6-qpa-plugins"])
    assert "simavr" not in depends
    files = run("--contents", package, program="dpkg-deb").stdout
    assert all(name in files for name in ["applications/serialglow.desktop", "apps/serialglow.svg", "man1/serialglow.1",
                                          "completions/serialglow", "libexec/serialglow/libserialglow-parity.so"])


@pytest.mark.parametrize("line, offers", [("serialglow d", "dc-digital daystar decode"),
                                          ("serialglow test --j", "--junit --json --jobs"),
                                          ("serialglow bif-rl --set d", "decode= digits=")])
def test_bash_completion(line, offers):
    words = [str(PROGRAM), *line.split()[1:]]
    script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _serialglow; echo "${COMPREPLY[*]}"')
    assert run("-c", script, ROOT / "resources" / "serialglow.bash", *words, program="bash").stdout.strip() == offers
