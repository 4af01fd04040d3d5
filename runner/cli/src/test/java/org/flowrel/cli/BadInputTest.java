package org.flowrel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            estimat                                     | Unknown command 'estimat'. Choose from (nearest first): estimate
            estimate                                    | NETWORK
            estimate absent.csv                         | absent.csv
            estimate FILE                               | --source A --sink B
            estimate FILE --source 1                    | both --source A and --sink B
            estimate FILE --demand 5                    | both --source A and --sink B
            estimate FILE --source 1 --sink 1           | both a source and a sink
            estimate FILE --source 1 --sink 11          | Unknown node '11'
            estimate FILE --source 1 2 --sink 10        | '2' belongs to no flag
            estimate FILE --terminals 1                 | at least 2
            estimate ASKED --terminals all              | --terminals and --source ask different questions
            estimate ASKED --demand-scale 0.9           | --demand-scale and --source
            estimate ASKED --demand fifty               | --demand: 'fifty' is not a number
            estimate ASKED --demand -1                  | must be above 0
            estimate ASKED --demand 1e999999999         | out of range
            estimate ASKED --demand                     | --demand
            estimate ASKED --sampels=5                  | Unknown flag '--sampels'. The nearest are: --samples
            estimate ASKED --samples 0                  | --samples: The number of samples
            estimate ASKED --samples 1.5                | not a whole number
            estimate ASKED --samples 1e30               | not a whole number below
            estimate ASKED --threads 0                  | --threads: The number of threads
            estimate ASKED --threads 4294967297         | --threads: The number of threads
            estimate ASKED --rel-error 5                | 0.01 for 1%
            estimate ASKED --abs-error NaN              | not a number
            estimate ASKED --confidence 95              | such as 0.95
            estimate ASKED --time-limit soon            | 'soon' is not a time
            estimate ASKED --time-limit 0s              | must be above 0
            estimate ASKED --failure-probability 1.5    | 1.5
            estimate ASKED --estimator crud             | crude
            estimate ASKED --solver dinitz              | Unknown solver 'dinitz'
            estimate ASKED --sampler x                  | Unknown sampler 'x'
            estimate ASKED --decomposer x               | doulliez-jamoulle
            estimate ASKED --interval wald              | clopper-pearson
            estimate ASKED --format xml                 | Unknown format 'xml'
            estimate ASKED --set share                  | KEY=VALUE
            estimate ASKED --estimator coin --set shar=1 | Unknown option 'shar'
            estimate ASKED --estimator coin --set share=2 | Option share: '2' is not
            estimate ASKED --executor spark             | -Pspark
            estimate ASKED --master local[2]            | --executor spark
            estimate ASKED --plugins absent             | There is no folder absent
            compare ASKED --estimators coin,,crude      | Unknown estimator ''
            echo ASKED --estimator crud                 | Unknown estimator 'crud'
            echo ASKED --words-file absent.txt          | There is no file absent.txt
            """)
    void getsOneMessageAndStatusTwo(String line, String message) {
        Shell shell = Shell.run(line.replace("FILE", Shell.FISHMAN).replace("ASKED", Shell.ASKED));
        assertThat(shell.err()).startsWith("Error: ").contains(message).hasLineCount(1);
        assertThat(shell.out()).isEmpty();
        assertThat(shell.status()).isEqualTo(2);
    }
}
