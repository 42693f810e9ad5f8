import { expect } from 'chai';
import * as v from 'vernal';
import { useBoot } from '../support/bootApplication.js';

describe("Boot's own filters", () => {
  const { boot } = useBoot();

  async function filters(exclude, ...args) {
    @v.SpringBootApplication({ exclude: [v.SecurityAutoConfiguration, ...exclude] })
    class App {}
    const { context } = await boot(App, '--server.port=-1', ...args);
    return context
      .getServletContainer()
      .resolve('/', v.DispatcherType.REQUEST)
      .filters.map(({ name }) => name);
  }

  it('run in order, and follow their properties', async () => {
    expect(await filters([])).to.eql(['characterEncodingFilter', 'formContentFilter', 'requestContextFilter']);
    const args = ['--spring.mvc.hiddenmethod.filter.enabled=true', '--spring.mvc.formcontent.filter.enabled=false'];
    expect(await filters([], ...args)).to.eql(['characterEncodingFilter', 'hiddenHttpMethodFilter', 'requestContextFilter']);
  });

  it('go with MVC, all but the encoding filter', async () => {
    const mvc = [v.WebMvcAutoConfiguration, v.DispatcherServletAutoConfiguration, v.ErrorMvcAutoConfiguration];
    expect(await filters(mvc)).to.eql(['characterEncodingFilter']);
  });
});
