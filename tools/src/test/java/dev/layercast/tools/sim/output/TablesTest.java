package dev.layercast.tools.sim.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TablesTest {
    @Test
    void namesStayTextAndNumbersStayNumbers() {
        List<String> names = List.of("=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1", "a,b", "a;\"b\"\n=1");
        assertThat(Tables.csv(List.of(names)))
                .isEqualTo("'=1+1,'+A1,'-2+3,'@SUM(A1),' =1,\"'\t=1\",\"a,b\",\"a;\"\"b\"\"\n=1\"\n");
        assertThat(Tables.csv(List.of(List.of("-3.5", "1.2e-7", "-300:-6:0", "a-b"))))
                .isEqualTo("-3.5,1.2e-7,-300:-6:0,a-b\n");
    }

    @Test
    void aNameCannotSteerTheTerminal() {
        assertThat(Tables.text(List.of(List.of("input", "layer"), List.of("\033[2Ja", "hp"), List.of("b", "hp"))))
                .contains("[2Ja")
                .doesNotContain("\033");
    }
}
